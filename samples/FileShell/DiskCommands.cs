using System;
using Cosmos.System.FileSystem;

namespace FileShell;

internal static class DiskCommands
{
    private const int Megabyte = 1024 * 1024;

    public static void ListVolumes(CosmosVFS fileSystem)
    {
        foreach (var volume in fileSystem.GetVolumes())
        {
            string root = volume.mFullPath;
            Console.WriteLine($"{root} {fileSystem.GetFileSystemType(root)}, {fileSystem.GetAvailableFreeSpace(root) / Megabyte} of {volume.mSize} MB free");
        }
    }

    public static void Format(Disk disk)
    {
        Console.Write("All files on the disk will be lost. Go on? ");
        bool agrees = Console.ReadKey().Key == ConsoleKey.Y;
        Console.WriteLine();
        if (agrees)
        {
            disk.Clear();
            disk.CreatePartition(disk.Size / Megabyte);
            disk.FormatPartition(0, "FAT32");
            Console.WriteLine("The disk is now " + disk.Partitions[0].RootPath);
        }
    }
}
