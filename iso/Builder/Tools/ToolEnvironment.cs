using System.Runtime.InteropServices;

namespace CosmosKernel.Builder.Tools;

/// <summary>What the search for LLVM sees of a machine, so that tests can describe other machines.</summary>
/// <param name="System">The operating system.</param>
/// <param name="Variable">Reads an environment variable.</param>
/// <param name="List">The names of the files and folders in a folder; none if it is missing.</param>
/// <param name="VisualStudio">The folder of the Visual Studio that runs this build, if one does.</param>
internal sealed record ToolEnvironment(OSPlatform System, Func<string, string?> Variable, Func<string, IEnumerable<string>> List, string? VisualStudio = null)
{
    public static ToolEnvironment Current(string? visualStudio = null) => new(
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux,
        Environment.GetEnvironmentVariable,
        ListFolder,
        visualStudio);

    private static IEnumerable<string> ListFolder(string folder) => Directory.Exists(folder)
        ? new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions()).Select(entry => entry.Name)
        : [];
}
