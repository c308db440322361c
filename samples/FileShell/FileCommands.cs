using System;
using System.IO;
using Cosmos.System.FileSystem.VFS;

namespace FileShell;

internal static class FileCommands
{
    public static string PathOf(string name) => Path.Combine(Directory.GetCurrentDirectory(), name);

    public static void List()
    {
        // As in Cosmos, these are names and not paths.
        foreach (string name in Directory.GetDirectories(Directory.GetCurrentDirectory()))
        {
            Console.WriteLine($"{"<DIR>",10} {name}");
        }

        foreach (string name in Directory.GetFiles(Directory.GetCurrentDirectory()))
        {
            Console.WriteLine($"{VFSManager.GetFile(PathOf(name))?.mSize,10} {name}");
        }
    }

    public static void ChangeDirectory(string name)
    {
        string path = name == ".." ? Directory.GetParent(Directory.GetCurrentDirectory())?.FullName ?? Directory.GetCurrentDirectory() : PathOf(name);
        if (!Directory.Exists(path))
        {
            throw new DirectoryNotFoundException("There is no directory " + path);
        }

        Directory.SetCurrentDirectory(path);
    }

    public static void Delete(string name)
    {
        if (VFSManager.DirectoryExists(PathOf(name)))
        {
            VFSManager.DeleteDirectory(PathOf(name), true);
        }
        else
        {
            VFSManager.DeleteFile(PathOf(name));
        }
    }
}
