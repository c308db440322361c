using CosmosKernel.Shell.Expansion;

namespace FileTools;

/// <summary>
/// Between paths and the names in an archive. There are no links on this system and none is ever made, so a name without <c>..</c> cannot
/// lead out of its target.
/// </summary>
internal static class EntryNames
{
    /// <summary>The parts of a name below the target: without a root, a drive such as <c>C:</c>, or a disk such as <c>0:</c>.</summary>
    public static string[] Split(string name)
    {
        string[] parts = [.. name.Split('/', '\\').Where(part => part is not ("" or "."))];
        return parts is [[_, .., ':'] drive, ..] && (drive.Length == 2 || drive[..^1].All(char.IsAsciiDigit)) ? parts[1..] : parts;
    }

    /// <summary>Returns null if nothing is left of the name.</summary>
    public static string? Place(string target, string name, int dropped = 0)
    {
        string[] parts = Split(name);
        if (parts.Contains("..") || name.Contains('\0'))
        {
            throw new ToolException("is left out, since its name could lead out of the target");
        }

        // As in other tools, the dot of ./name counts.
        dropped -= dropped > 0 && name.StartsWith("./", StringComparison.Ordinal) ? 1 : 0;
        return parts.Length > dropped ? $"{target.TrimEnd('/')}/{string.Join('/', parts[dropped..])}" : null;
    }

    /// <summary>The name under which a typed path is stored, which has no root and no <c>..</c>.</summary>
    public static string For(string typed)
    {
        string[] parts = Split(typed);
        bool startsHere = typed.Split('/', '\\')[0] == "." && !parts.Contains("..");
        return string.Join('/', startsHere ? [".", .. parts] : parts[(Array.LastIndexOf(parts, "..") + 1)..]);
    }

    /// <summary>Whether a pattern fits a run of the name's parts, so that what is in an excluded directory is excluded too.</summary>
    public static bool IsExcluded(string name, List<NamePattern> patterns)
    {
        string[] parts = patterns.Count == 0 ? [] : name.TrimEnd('/').Split('/');
        for (int first = 0; first < parts.Length; first++)
        {
            for (int end = first + 1; end <= parts.Length; end++)
            {
                string run = string.Join('/', parts[first..end]);
                if (patterns.Exists(pattern => pattern.Matches(run, ignoreCase: false)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Visits a tree in order, without recursion. <paramref name="visit"/> says whether to go into a directory.</summary>
    public static void Walk(Job job, string path, string name, Func<FileSystemInfo, string, bool> visit)
    {
        Stack<(string Path, string Name)> waiting = new([(Path.TrimEndingDirectorySeparator(path), name)]);
        while (waiting.TryPop(out (string Path, string Name) next))
        {
            job.Try(next.Name.Length > 0 ? next.Name : next.Path, () =>
            {
                bool isDirectory = File.GetAttributes(next.Path).HasFlag(FileAttributes.Directory);
                if (visit(isDirectory ? new DirectoryInfo(next.Path) : new FileInfo(next.Path), next.Name) && isDirectory)
                {
                    string start = next.Name.Length > 0 ? next.Name + '/' : "";
                    foreach (string child in Directory.GetFileSystemEntries(next.Path).OrderDescending(StringComparer.Ordinal))
                    {
                        waiting.Push((child, start + Path.GetFileName(child)));
                    }
                }
            });
        }
    }
}
