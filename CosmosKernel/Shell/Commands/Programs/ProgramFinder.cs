using CosmosKernel.Processes;

namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>Finds the ring-3 program that a word means: a path, or a name in <c>/bin</c> or in a disk's <c>bin</c>.</summary>
internal static class ProgramFinder
{
    public const string HelpGroup = "Programs";

    public static Command? Find(string name, string workingDirectory) => FindPath(name, workingDirectory) is { } path ? new ProgramCommand(name, path) : null;

    /// <summary>A path is returned whether or not its file exists, so that opening it says what is wrong.</summary>
    public static string? FindPath(string name, string workingDirectory)
    {
        if (name.AsSpan().ContainsAny('/', '\\'))
        {
            return Expansion.Paths.Resolve(workingDirectory, name);
        }

        return Launch.SearchFolders.Select(folder => $"{folder}/{name}").FirstOrDefault(File.Exists);
    }

    public static IEnumerable<string> Names() => Launch.SearchFolders.Where(Directory.Exists).SelectMany(Directory.EnumerateFiles).Select(path => Path.GetFileName(path)).Distinct();
}
