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
        _ => Failures.AsClause(Failures.Describe(error).Replace($" : '{path}'", "", StringComparison.Ordinal)),
    };

    public static string DescribeMissing(string path) =>
        (path.Split('/') is [_, string volume, ..] && !Directory.Exists($"/{volume}") ? MountTable.ExplainMissing(volume) : null) ?? "no such file or directory";
}
