using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Launch;

/// <summary>The text that presents a disk to VMware and VirtualBox, neither of which takes a bare image.</summary>
internal static partial class VmdkDescriptor
{
    private const int Heads = 16, SectorsPerTrack = 63, MostCylinders = 16383;

    /// <summary>A descriptor is a short file of its own, or follows the first sector of a sparse image.</summary>
    private const int LongestDescriptor = 1 << 16;

    /// <summary>VMware allows no more snapshots in a row; a longer chain is a loop.</summary>
    private const int LongestChain = 256;

    private const int UsualContentId = -2;

    public static string Text(string type, long sectors, string extent, int contentId = UsualContentId) => $"""
        # Disk DescriptorFile
        version=1
        CID={contentId:x8}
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

    public static string PathBeside(string image) => image + ".vmdk";

    /// <summary>Returns the path of the descriptor beside a raw image. An existing one keeps its ids, and has its size corrected.</summary>
    public static string EnsureBeside(string image)
    {
        string path = PathBeside(image);
        long sectors = new FileInfo(image).Length / DataDisk.SectorSize;
        if (!File.Exists(path))
        {
            // By an id of its own, the snapshots of an earlier disk of this name are seen not to fit it.
            File.WriteAllText(path, Text("monolithicFlat", sectors, ExtentOf(image), contentId: Random.Shared.Next()));
            return path;
        }

        if (!Describes(path, image))
        {
            string name = Path.GetFileName(image);
            throw new LaunchException($"{path} is another disk, where the description of {name} must go. Rename one of them.");
        }

        Edit(path, text => ExtentSize().Replace(text, $"RW {sectors} "));
        return path;
    }

    /// <summary>Deletes what describes a raw image that is gone, so that a new one of that name is not taken for it.</summary>
    public static void DeleteBeside(string image)
    {
        if (Describes(PathBeside(image), image))
        {
            File.Delete(PathBeside(image));
        }
    }

    /// <summary>The id that VirtualBox has written into a descriptor, if it has.</summary>
    public static Guid? UuidOf(string path) => Guid.TryParse(Field(path, "ddb.uuid.image"), out Guid id) ? id : null;

    /// <summary>VirtualBox then takes it for a new disk.</summary>
    public static void DropUuids(string path) => Edit(path, text => UuidLine().Replace(text, ""));

    /// <summary>
    /// For an image that holds the changes since a VMware snapshot, the descriptor at the bottom of its chain, and the content id that
    /// this had then. Null for any other file.
    /// </summary>
    public static (string Path, uint? ContentId)? BaseOf(string path)
    {
        (string, uint?)? found = null;
        for (int links = 0; links < LongestChain && Field(path, "parentFileNameHint") is [_, ..] parent; links++)
        {
            uint? contentId = HexField(path, "parentCID");
            path = Path.GetFullPath(parent, Path.GetDirectoryName(path)!);
            found = (path, contentId);
        }

        return found;
    }

    /// <summary>VMware changes it whenever it first writes to the disk.</summary>
    public static uint? ContentIdOf(string path) => HexField(path, "CID");

    private static string ExtentOf(string image) => $"FLAT \"{Path.GetFileName(image)}\" 0";

    private static bool Describes(string path, string image) =>
        Read(path).Contains(ExtentOf(image), StringComparison.Ordinal) && new FileInfo(path).Length <= LongestDescriptor;

    /// <summary>Some writers leave out the leading zeros.</summary>
    private static uint? HexField(string path, string name) =>
        uint.TryParse(Field(path, name), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint value) ? value : null;

    private static string? Field(string path, string name) => Read(path).Split('\n')
        .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(pair => pair.Length == 2 && pair[0] == name)?[1].Trim('"');

    private static string Read(string path)
    {
        if (!File.Exists(path))
        {
            return "";
        }

        using FileStream file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var start = new byte[LongestDescriptor];
        return Encoding.UTF8.GetString(start, 0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
    }

    private static void Edit(string path, Func<string, string> change)
    {
        string text = Read(path);
        string changed = change(text);
        if (changed != text)
        {
            File.WriteAllText(path, changed);
        }
    }

    [GeneratedRegex(@"^RW \d+ ", RegexOptions.Multiline)]
    private static partial Regex ExtentSize();

    [GeneratedRegex(@"^ddb\.uuid\..*\n?", RegexOptions.Multiline)]
    private static partial Regex UuidLine();
}
