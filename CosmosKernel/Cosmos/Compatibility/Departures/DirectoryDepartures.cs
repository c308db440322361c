using CosmosKernel.Compatibility.Files;

namespace CosmosKernel.Compatibility.Departures;

[Departure(typeof(Directory))]
[Departure(typeof(Environment))]
internal static class DirectoryDepartures
{
    private static string s_current = @"0:\";

    /// <summary>Names, and not paths.</summary>
    public static string[] GetFiles(string path) => [.. new DirectoryInfo(path).EnumerateFiles().Select(file => file.Name)];

    /// <summary>Names, and not paths.</summary>
    public static string[] GetDirectories(string path) => [.. new DirectoryInfo(path).EnumerateDirectories().Select(directory => directory.Name)];

    public static string[] GetLogicalDrives() => [.. Drives.Roots];

    public static DirectoryInfo? GetParent(string path) => DrivePaths.IsRoot(DrivePaths.Full(path)) ? null : Directory.GetParent(path);

    public static string GetDirectoryRoot(string path) => Path.GetPathRoot(DrivePaths.Full(path)) ?? "";

    public static string GetCurrentDirectory() => s_current;

    /// <summary>Takes any path, as Cosmos does. From one that is missing, no relative path leads to a file.</summary>
    public static void SetCurrentDirectory(string path)
    {
        s_current = Path.IsPathRooted(path) ? path : DrivePaths.Full(DrivePaths.Combine(s_current, path));
        Directory.SetCurrentDirectory(Directory.Exists(s_current) ? s_current : "/");
    }

    public static string get_CurrentDirectory() => GetCurrentDirectory();

    public static void set_CurrentDirectory(string value) => SetCurrentDirectory(value);

    /// <summary>Follows a change of the drives, which may have brought the current directory into being.</summary>
    internal static void Refresh() => SetCurrentDirectory(s_current);
}
