using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Kernel.Storage;

internal static class Places
{
    /// <summary>Runs a check in a new directory in RAM, and in one on the first disk.</summary>
    public static void Each(Action<string> check) => WithDisk(() =>
    {
        foreach (string directory in (string[])["/tmp/check", "/disk0/check"])
        {
            Directory.CreateDirectory(directory);
            try
            {
                check(directory);
            }
            finally
            {
                Directory.Delete(directory, recursive: true);
            }
        }
    });

    /// <summary>A machine without a disk is lent one in memory.</summary>
    public static void WithDisk(Action check)
    {
        if (Directory.Exists("/disk0"))
        {
            check();
            return;
        }

        var disk = new StreamDevice(new MemoryStream(new byte[4 << 20]), "memory");
        FatFormatter.Format(disk, "LENT");
        var volume = new FatFileSystem(disk, new VolumeOptions());
        Volumes.Tree.Mounts.Add(new Mount("disk0", volume, disk.Name));
        try
        {
            check();
        }
        finally
        {
            Volumes.Tree.Mounts.Remove(volume);
        }
    }
}
