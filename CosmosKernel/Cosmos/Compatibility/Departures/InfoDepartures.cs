using CosmosKernel.Compatibility.Files;

namespace CosmosKernel.Compatibility.Departures;

[Departure(typeof(FileSystemInfo))]
[Departure(typeof(FileInfo))]
[Departure(typeof(DirectoryInfo))]
[Departure(typeof(DriveInfo))]
internal static class InfoDepartures
{
    public static string get_FullName(FileSystemInfo info) => DrivePaths.ToDrive(info.FullName);

    public static string get_Name(FileSystemInfo info) => get_FullName(info) is var path && DrivePaths.IsRoot(path) ? path : info.Name;

    public static string? get_DirectoryName(FileInfo file) => DrivePaths.ToDrive(file.DirectoryName);

    public static FileStream Create(FileInfo file) => FileDepartures.Create(file.FullName);

    public static FileStream OpenWrite(FileInfo file) => FileDepartures.OpenWrite(file.FullName);

    public static DirectoryInfo? get_Parent(DirectoryInfo directory) => DrivePaths.IsRoot(get_FullName(directory)) ? null : directory.Parent;

    public static DirectoryInfo get_Root(DirectoryInfo directory) => new(DirectoryDepartures.GetDirectoryRoot(directory.FullName));

    public static DriveInfo Ctor(string driveName) => new(DrivePaths.RootOf(driveName));

    public static DriveInfo[] GetDrives() => [.. Drives.Roots.Select(Ctor)];

    public static string get_Name(DriveInfo drive) => DrivePaths.ToDrive(drive.Name);
}
