namespace CosmosKernel.Abi;

/// <summary>What <c>Environment.OSVersion</c> and <c>RuntimeInformation.OSDescription</c> say. A test holds it to the build's version.</summary>
internal static class Product
{
    public static ReadOnlySpan<byte> Description => "CosmosKernel 0.1.0"u8;

    public static ReadOnlySpan<byte> HostName => "cosmos"u8;

    public static ReadOnlySpan<byte> Version => Description["CosmosKernel "u8.Length..];
}
