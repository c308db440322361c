namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>What the build leaves for the tests to boot.</summary>
internal static class Images
{
    public static string Artifacts { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", ".."));

    public static string Checkout { get; } = Path.GetDirectoryName(Artifacts);

    public static string Shipped { get; } = Path.Combine(Artifacts, "CosmosKernel.iso");

    public static string Program(string name) => Path.Combine(Artifacts, "bin", name, "debug_linux-x64", name);

    /// <summary>The same system with the <c>check</c> command.</summary>
    public static string TestKernel { get; } = Path.Combine(Artifacts, "tests", "CosmosKernel.Tests.Kernel.iso");
}
