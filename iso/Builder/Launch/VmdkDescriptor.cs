using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Launch;

/// <summary>The text that presents a disk to VMware and VirtualBox, neither of which takes a bare image.</summary>
internal static partial class VmdkDescriptor
{
    private const int Heads = 16, SectorsPerTrack = 63, MostCylinders = 16383;

    public static string Text(string type, long sectors, string extent) => $"""
        # Disk DescriptorFile
        version=1
        CID=fffffffe
        parentCID=ffffffff
        createType="{type}"

        # Extent description
        RW {sectors} {extent}

        ddb.virtualHWVersion = "14"
        ddb.adapterType = "ide"
        ddb.geometry.cylinders = "{Math.Clamp(sectors / (Heads * SectorsPerTrack), 1, MostCylinders)}"
        ddb.geometry.heads = "{Heads}"
        ddb.geometry.sectors = "{SectorsPerTrack}"

        """;

    /// <summary>Returns the path of the descriptor beside a raw image. VirtualBox keeps its UUIDs there, so an existing one only has its size corrected.</summary>
    public static string EnsureBeside(string image)
    {
        string path = image + ".vmdk";
        long sectors = new FileInfo(image).Length / DataDisk.SectorSize;
        string extent = $"FLAT \"{Path.GetFileName(image)}\" 0";
        if (!File.Exists(path))
        {
            File.WriteAllText(path, Text("monolithicFlat", sectors, extent));
            return path;
        }

        const int LongestDescriptor = 1 << 16;
        string text = new FileInfo(path).Length <= LongestDescriptor ? File.ReadAllText(path) : "";
        if (!text.Contains(extent, StringComparison.Ordinal))
        {
            throw new LaunchException($"{path} is another disk, where the description of {Path.GetFileName(image)} must go. Rename one of them.");
        }

        string corrected = ExtentSize().Replace(text, $"RW {sectors} ");
        if (corrected != text)
        {
            File.WriteAllText(path, corrected);
        }

        return path;
    }

    [GeneratedRegex(@"^RW \d+ ", RegexOptions.Multiline)]
    private static partial Regex ExtentSize();
}
