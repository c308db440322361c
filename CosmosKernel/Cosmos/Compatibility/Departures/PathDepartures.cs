using CosmosKernel.Compatibility.Files;

namespace CosmosKernel.Compatibility.Departures;

[Departure(typeof(Path))]
internal static class PathDepartures
{
    public static readonly char DirectorySeparatorChar = '\\';
    public static readonly char VolumeSeparatorChar = ':';

    public static string Combine(string path1, string path2) => DrivePaths.Combine(path1, path2);

    public static string Combine(string path1, string path2, string path3) => Combine(Combine(path1, path2), path3);

    public static string Combine(string path1, string path2, string path3, string path4) => Combine(Combine(path1, path2, path3), path4);

    public static string GetFullPath(string path) => DrivePaths.Full(path);

    public static string? GetDirectoryName(string? path) => path?.Contains('/') == true ? Path.GetDirectoryName(path) : Path.GetDirectoryName(path)?.Replace('/', '\\');
}
