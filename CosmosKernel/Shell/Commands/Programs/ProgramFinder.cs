namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>Finds the ring-3 program that a word means: a path, or a name in <c>/bin</c> or in a disk's <c>bin</c>.</summary>
internal static class ProgramFinder
{
    private const string SystemFolder = "/bin";

    public static Command? Find(string name, string workingDirectory) => FindPath(name, workingDirectory) is { } path ? new ProgramCommand(name, path) : null;

    /// <summary>A path is returned whether or not its file exists, so that opening it says what is wrong.</summary>
    public static string? FindPath(string name, string workingDirectory)
    {
        if (name.AsSpan().ContainsAny('/', '\\'))
        {
            return Path.GetFullPath(name, workingDirectory);
        }

        return Folders().Select(folder => $"{folder}/{name}").FirstOrDefault(File.Exists);
    }

    public static IEnumerable<string> Names() => Folders().Where(Directory.Exists).SelectMany(Directory.EnumerateFiles).Select(path => Path.GetFileName(path)).Distinct();

    private static IEnumerable<string> Folders()
    {
        yield return SystemFolder;
        foreach (string disk in Directory.EnumerateDirectories("/", "disk*"))
        {
            yield return disk + SystemFolder;
        }
    }
}
