using System.Diagnostics;
using System.Reflection;

namespace CosmosKernel.Tests.Host.Promises;

/// <summary>The repository that these tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } =
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().First(entry => entry.Key == "Checkout").Value;

    /// <summary>The files of the product's own folders whose names match.</summary>
    public static IEnumerable<string> Find(string pattern) =>
        new[] { "CosmosKernel", "Plugs", "UserKit", "iso" }
            .SelectMany(folder => Directory.GetFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories));

    public static string Git(params string[] arguments)
    {
        Assert.SkipUnless(Path.Exists(Path.Combine(Root, ".git")), "This copy has no history.");
        var start = new ProcessStartInfo("git", ["-C", Root, .. arguments]) { RedirectStandardOutput = true };
        using Process git = Process.Start(start);
        string output = git.StandardOutput.ReadToEnd();
        git.WaitForExit();
        Assert.Equal(0, git.ExitCode);
        return output;
    }
}
