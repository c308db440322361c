using System.Reflection;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>The checkout's packages, packed once for all the tests of a run that ask for them.</summary>
internal static class Packages
{
    private static readonly Lazy<string> Packed = new(Pack);

    public static string Source => Packed.Value;

    /// <summary>Where the tests' projects unpack packages. It is named like the home of a user whose name is not English.</summary>
    public static string Cache { get; } = Path.Combine(Images.Artifacts, "tests", "кэш пакетов");

    /// <summary>This computer's own cache, which the checkout's restore has filled. It stands in for nuget.org.</summary>
    public static string Downloaded { get; } = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    private static string Pack()
    {
        string source = Path.Combine(Images.Artifacts, "tests", "packages");

        // NuGet unpacks a version only once, so the last run's copies must go.
        foreach (string stale in Directory.CreateDirectory(Cache).GetDirectories("cosmoskernel.*").Select(folder => folder.FullName).Append(source).Where(Directory.Exists))
        {
            Directory.Delete(stale, recursive: true);
        }

        // In the configuration of these tests, so that nothing is compiled twice.
        string configuration = typeof(Packages).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        Dotnet.Finish(Dotnet.StartInfo(Images.Checkout, "pack", "--configuration", configuration, $"-p:PackageOutputPath={source}"));
        return source;
    }
}
