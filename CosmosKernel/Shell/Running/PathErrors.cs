using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Running;

/// <summary>Says why a file could not be used, without repeating its path.</summary>
internal static class PathErrors
{
    /// <summary>For a path that has to be a file.</summary>
    public static string Describe(Exception error, string path) => Directory.Exists(path) ? "is a directory" : Reason(error, path);

    public static string Reason(Exception error, string path) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => DescribeMissing(path),
        UnauthorizedAccessException => "access is denied",
        _ => StartSmall(Failures.Describe(error).Replace($" : '{path}'", "", StringComparison.Ordinal)),
    };

    public static string DescribeMissing(string path) =>
        (path.Split('/') is [_, string volume, ..] && !Directory.Exists($"/{volume}") ? MountTable.ExplainMissing(volume) : null) ?? "no such file or directory";

    // A name in capitals, such as FAT, keeps them.
    private static string StartSmall(string text) => text is [char first, char second, ..] && !char.IsUpper(second) ? char.ToLowerInvariant(first) + text[1..] : text;
}
