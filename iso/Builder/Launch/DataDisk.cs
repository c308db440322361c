using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Builder.Launch;

/// <summary>The raw images that hold a user's files. One that exists is never written here.</summary>
internal static class DataDisk
{
    public const int SectorSize = 512;
    public const long Size = 256L << 20;

    /// <summary>The disk lives outside the build's output, where no clean reaches it.</summary>
    public static string DefaultPath(string projectDirectory) => Path.Combine(projectDirectory, "disks", "disk0.img");

    public static void EnsureExists(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".vmdk" or ".vdi" or ".qcow2" or ".vhd" or ".vhdx")
        {
            throw new LaunchException($"{path} is not a raw image. To make one of it: qemu-img convert -O raw \"{path}\" disk.img");
        }

        if (Directory.Exists(path))
        {
            throw new LaunchException($"{path} is a folder. --disk takes a raw image, or the name of one to create.");
        }

        if (File.Exists(path))
        {
            return;
        }

        VmdkDescriptor.DeleteBeside(path);

        // It gets its name only once it is whole, so an interrupted run leaves no half-formatted disk.
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string unfinished = $"{path}.{Environment.ProcessId}.new";
        using (FileStream image = File.Create(unfinished))
        {
            Format(image);
        }

        File.Move(unfinished, path, overwrite: false);
    }

    public static void Format(Stream image)
    {
        image.SetLength(Size);
        FatFormatter.Format(new StreamDevice(image, "the data disk"), "COSMOS", FatKind.Fat32);
    }
}
