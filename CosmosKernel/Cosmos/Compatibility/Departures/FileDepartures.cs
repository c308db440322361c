using CosmosKernel.Compatibility.Files;

namespace CosmosKernel.Compatibility.Departures;

[Departure(typeof(File))]
[Departure(typeof(FileStream))]
internal static class FileDepartures
{
    public static FileStream Ctor(string path, FileMode mode) => Open(path, mode);

    public static FileStream Ctor(string path, FileMode mode, FileAccess access) => Open(path, mode, access);

    public static FileStream Ctor(string path, FileMode mode, FileAccess access, FileShare share) => Open(path, mode, access, share);

    public static FileStream Create(string path) => Open(path, FileMode.Create);

    public static FileStream OpenWrite(string path) => Open(path, FileMode.OpenOrCreate);

    public static FileStream Open(string path, FileMode mode) => Open(path, mode, mode == FileMode.Append ? FileAccess.Write : FileAccess.ReadWrite);

    public static FileStream Open(string path, FileMode mode, FileAccess access) => Drives.Open(path, mode, access);

    public static FileStream Open(string path, FileMode mode, FileAccess access, FileShare _) => Drives.Open(path, mode, access);

    public static void WriteAllText(string path, string? contents) => File.WriteAllText(Drives.WithParent(path), contents);

    public static void WriteAllBytes(string path, byte[] bytes) => File.WriteAllBytes(Drives.WithParent(path), bytes);

    public static void WriteAllLines(string path, string[] contents) => File.WriteAllLines(Drives.WithParent(path), contents);

    public static void AppendAllText(string path, string? contents) => File.AppendAllText(Drives.WithParent(path), contents);

    public static void Copy(string sourceFileName, string destFileName) => Copy(sourceFileName, destFileName, overwrite: false);

    /// <summary>A directory as the destination receives the file under its own name.</summary>
    public static void Copy(string sourceFileName, string destFileName, bool overwrite) =>
        File.Copy(sourceFileName, Directory.Exists(destFileName) ? Path.Join(destFileName, Path.GetFileName(sourceFileName)) : Drives.WithParent(destFileName), overwrite);
}
