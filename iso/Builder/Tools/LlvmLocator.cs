using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Tools;

/// <summary>Finds clang and ld.lld: in the folder that the project names, or on PATH, or where installers put them.</summary>
internal sealed class LlvmLocator(ToolEnvironment machine)
{
    private bool IsWindows => machine.System == OSPlatform.Windows;

    private string HowToInstall =>
        IsWindows ? "run 'winget install LLVM.LLVM', or add 'C++ Clang Compiler for Windows' in the Visual Studio Installer"
        : machine.System == OSPlatform.OSX ? "run 'brew install llvm lld'"
        : "run 'sudo apt-get install clang lld' or your distribution's equivalent";

    public Llvm Find(string? chosenFolder) => new(Find("clang", chosenFolder), Find("ld.lld", chosenFolder));

    private string Find(string tool, string? chosenFolder)
    {
        IEnumerable<string> folders = chosenFolder is null ? PathFolders().Concat(InstallFolders()) : [chosenFolder, Join(chosenFolder, "bin")];
        return folders.Select(folder => FindIn(folder, tool)).FirstOrDefault(path => path is not null)
            ?? throw new BuildException(ErrorCode.ToolMissing, chosenFolder is null
                ? $"LLVM's {tool} was not found: {HowToInstall}, or set the property LlvmPath to its folder."
                : $"LLVM's {tool} is not in '{chosenFolder}', which the property LlvmPath names.");
    }

    /// <summary>Takes the plain name, or else the newest of the names such as clang-14.</summary>
    private string? FindIn(string folder, string tool)
    {
        var pattern = new Regex($@"^{Regex.Escape(tool)}(-(?<version>[0-9]{{1,4}}))?{(IsWindows ? @"\.exe" : "")}$", IsWindows ? RegexOptions.IgnoreCase : RegexOptions.None);
        Match? best = machine.List(folder)
            .Select(name => pattern.Match(name))
            .Where(match => match.Success)
            .MaxBy(match => match.Groups["version"] is { Success: true } version ? int.Parse(version.Value) : int.MaxValue);
        return best is null ? null : Join(folder, best.Value);
    }

    private IEnumerable<string> PathFolders() => (machine.Variable("PATH") ?? "")
        .Split(IsWindows ? ';' : ':', StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => folder.Trim('"'));

    private IEnumerable<string> InstallFolders()
    {
        if (!IsWindows)
        {
            return
            [
                .. Subfolders("/usr/lib", "llvm").Select(folder => Join(folder, "bin")),
                "/opt/homebrew/opt/llvm/bin", "/opt/homebrew/opt/lld/bin", "/usr/local/opt/llvm/bin", "/usr/local/opt/lld/bin",
            ];
        }

        string[] programFiles = [.. ((string[])["ProgramW6432", "ProgramFiles", "ProgramFiles(x86)"]).Select(machine.Variable).OfType<string>()];
        IEnumerable<string> studios = programFiles
            .SelectMany(folder => Subfolders(Join(folder, "Microsoft Visual Studio")))
            .SelectMany(version => Subfolders(version))
            .Prepend(machine.VisualStudio)
            .OfType<string>();
        return
        [
            .. programFiles.Select(folder => Join(folder, @"LLVM\bin")),
            .. studios.SelectMany(studio => (string[])[Join(studio, @"VC\Tools\Llvm\x64\bin"), Join(studio, @"VC\Tools\Llvm\ARM64\bin"), Join(studio, @"VC\Tools\Llvm\bin")]),
        ];
    }

    private IEnumerable<string> Subfolders(string folder, string _prefix = "") => machine.List(folder)
        .Where(name => name.StartsWith(_prefix, StringComparison.Ordinal))
        .OrderDescending(StringComparer.Ordinal)
        .Select(name => Join(folder, name));

    private string Join(string folder, string name) => folder.TrimEnd('/', '\\') + (IsWindows ? '\\' : '/') + name;
}
