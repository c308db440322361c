using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Expansion;

/// <summary>Paths as the user types them.</summary>
internal static class Paths
{
    public static bool IsSeparator(char character) => character is '/' or '\\';

    /// <summary>The full path. A separator at the end stays, since it says that a directory is meant.</summary>
    public static string Resolve(string directory, string path)
    {
        string full = VirtualPath.Root.Resolve(directory).Resolve(path).ToString();
        return IsSeparator(path[^1]) && !IsSeparator(full[^1]) ? full + '/' : full;
    }

    /// <summary>The names in a folder, in order. One that cannot be read has none.</summary>
    public static List<string> List(string directory, string folder)
    {
        try
        {
            List<string> names = [.. Directory.EnumerateFileSystemEntries(folder.Length == 0 ? directory : Resolve(directory, folder)).Select(path => Path.GetFileName(path))];
            names.Sort(CompareNames);
            return names;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    public static bool Exists(string directory, string path) => Test(Path.Exists, directory, path);

    public static bool IsDirectory(string directory, string path) => Test(Directory.Exists, directory, path);

    /// <summary>Whether a folder's volume takes names that differ by case for the same, as FAT does. One name with a letter shows it.</summary>
    public static bool IgnoresCase(string directory, string folder, List<string> names)
    {
        if (names.Find(name => name.Any(char.IsAsciiLetter)) is not { } sample)
        {
            return false;
        }

        string swapped = string.Concat(sample.Select(letter => char.IsAsciiLetter(letter) ? (char)(letter ^ ('a' - 'A')) : letter));
        return !names.Contains(swapped) && Exists(directory, folder + swapped);
    }

    private static int CompareNames(string left, string right) =>
        string.Compare(left, right, StringComparison.OrdinalIgnoreCase) is not 0 and int order ? order : string.CompareOrdinal(left, right);

    private static bool Test(Func<string, bool> test, string directory, string path)
    {
        try
        {
            return test(Resolve(directory, path));
        }
        catch (FileSystemException)
        {
            return false;
        }
    }
}
