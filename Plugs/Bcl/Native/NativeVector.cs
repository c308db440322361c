namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>IOVector</c>.</summary>
internal readonly unsafe record struct NativeVector(nint Start, nuint Count)
{
    public Span<byte> Bytes => new((void*)Start, checked((int)Count));
}
