using System.IO.Compression;
using System.Text;
using CosmosKernel.Builder.Pipeline;
using DiscUtils.Iso9660;

namespace CosmosKernel.Builder.Image;

/// <summary>
/// Writes the bootable disc: ISO 9660 with Joliet names and El Torito entries for BIOS and UEFI. The same inputs give the same bytes.
/// </summary>
internal static class IsoImage
{
    public const int SectorSize = 2048;

    private const string BiosPath = "boot/bios.bin";
    private const string KernelPath = "boot/kernel.bin";
    private const string SymbolsPath = "boot/symbols.bin";
    private const string UefiPath = "boot/uefi.img";
    private const string RootsPath = "boot/roots.pem";
    private const string TimeZonesFolder = "boot/zoneinfo/";

    /// <summary>Where iso/Boot/Bios/boot.S expects to be told the positions of the boot files.</summary>
    private const int BootTableOffset = 8;

    // ECMA-119, section 8.4: volume descriptors.
    private const int FirstDescriptor = 16;
    private const int BootRecord = 0;
    private const int LastDescriptor = 255;
    private const int RootDateOffset = 174;
    private const int RootDateEpoch = 1900;
    private const int VolumeDatesOffset = 813;

    // El Torito, sections 2.0 and 2.2.
    private const int CatalogPointerOffset = 0x47;
    private const int DefaultEntryImageOffset = 0x28;

    private const int LongestJolietName = 64;

    private static readonly DateTime Timestamp = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static void Write(string path, BootFiles boot, IEnumerable<(string Source, string PathOnDisc)> files)
    {
        var disc = new CDBuilder { VolumeIdentifier = "COSMOS", UseJoliet = true };

        // The library takes the load size from this stand-in: one sector is all that every BIOS will load.
        disc.SetBootImage(new MemoryStream(new byte[SectorSize]), BootDeviceEmulation.NoEmulation, loadSegment: 0);
        SetTime(disc.AddFile(Native(BiosPath), boot.BiosStage));
        SetTime(disc.AddFile(Native(KernelPath), boot.Kernel.Bytes));
        SetTime(disc.AddFile(Native(SymbolsPath), boot.Symbols));
        byte[] uefi = UefiPartition.Create(UefiLoader.Combine(boot.UefiStage, boot.Kernel, boot.Symbols), boot.Uefi32Stage);
        SetTime(disc.AddFile(Native(UefiPath), uefi));
        if (boot.TimeZones is { } zones)
        {
            AddTimeZones(disc, zones);
        }

        if (boot.Roots is { } roots)
        {
            SetTime(disc.AddFile(Native(RootsPath), roots));
        }

        foreach ((string source, string pathOnDisc) in Validate(files))
        {
            SetTime(disc.AddFile(Native(pathOnDisc), source));
        }

        // A running machine may have the old disc open, and a failed build must not leave half of a new one.
        string draft = path + ".tmp";
        using (var image = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite))
        {
            disc.Build(image);
            Patch(image, boot, uefi.Length);
        }

        try
        {
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            File.Delete(draft);
            throw new BuildException(
                ErrorCode.BadInput,
                $"'{path}' cannot be replaced. If a virtual machine is running from it, power that off. {error.Message}");
        }
    }

    private static void AddTimeZones(CDBuilder disc, string archive)
    {
        using ZipArchive zones = ZipFile.OpenRead(archive);
        foreach (ZipArchiveEntry zone in zones.Entries)
        {
            byte[] bytes = new byte[zone.Length];
            using Stream stored = zone.Open();
            stored.ReadExactly(bytes);
            SetTime(disc.AddFile(Native(TimeZonesFolder + zone.FullName), bytes));
        }
    }

    /// <summary>The library writes paths on the disc with the host's separator.</summary>
    private static string Native(string path) => path.Replace('/', Path.DirectorySeparatorChar);

    private static List<(string Source, string PathOnDisc)> Validate(IEnumerable<(string Source, string PathOnDisc)> files)
    {
        var accepted = new List<(string, string)>();
        var taken = new List<string> { BiosPath, KernelPath, SymbolsPath, UefiPath, RootsPath };
        foreach ((string source, string wanted) in files)
        {
            string[] names = wanted.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
            string path = string.Join('/', names);
            string? problem =
                !File.Exists(source) ? "the file does not exist"
                : new FileInfo(source).Length > uint.MaxValue ? "a file must be smaller than 4 GiB"
                : names.Length == 0
                    || names.Any(name => name is "." or ".." || name.AsSpan().ContainsAny("*:;?")) ? "that is not a valid path"
                : names.Any(name => name.Length > LongestJolietName) ? $"a name may have {LongestJolietName} characters at most"
                : taken.Find(other => IsWithin(path, other) || IsWithin(other, path)) is { } clash ? $"/{clash} is there already"
                : null;
            if (problem is not null)
            {
                throw new BuildException(ErrorCode.BadInput, $"'{source}' cannot go on the disc as '{wanted}': {problem}.");
            }

            taken.Add(path);
            accepted.Add((source, path));
        }

        return accepted;
    }

    private static bool IsWithin(string path, string other) => $"{path}/".StartsWith($"{other}/", StringComparison.OrdinalIgnoreCase);

    private static void SetTime(BuildDirectoryMember member)
    {
        // The root is its own parent.
        for (; member.CreationTime != Timestamp; member = member.Parent)
        {
            member.CreationTime = Timestamp;
        }
    }

    private static void Patch(FileStream image, BootFiles boot, int uefiLength)
    {
        using var disc = new CDReader(image, joliet: true);
        using var reader = new BinaryReader(image, Encoding.ASCII, leaveOpen: true);
        using var writer = new BinaryWriter(image, Encoding.ASCII, leaveOpen: true);
        uint SectorOf(string path) => (uint)disc.PathToClusters(Native(path)).First().Offset;
        void Seek(long sector, int offset) => image.Position = (sector * SectorSize) + offset;

        uint bios = SectorOf(BiosPath);
        uint uefi = SectorOf(UefiPath);
        uint[] table =
        [
            bios, (uint)boot.BiosStage.Length,
            SectorOf(KernelPath), (uint)boot.Kernel.Bytes.Length, boot.Kernel.MemorySize,
            SectorOf(SymbolsPath), (uint)boot.Symbols.Length,
        ];
        Seek(bios, BootTableOffset);
        Array.ForEach(table, writer.Write);

        for (int sector = FirstDescriptor; ; sector++)
        {
            Seek(sector, 0);
            switch (image.ReadByte())
            {
                case LastDescriptor:
                    return;
                case BootRecord:
                    Seek(sector, CatalogPointerOffset);
                    uint catalog = reader.ReadUInt32();
                    Seek(catalog, DefaultEntryImageOffset);
                    writer.Write(bios);
                    UefiBootRecords.Write(writer, catalog, uefi, uefiLength);
                    break;
                default:
                    Seek(sector, RootDateOffset);
                    writer.Write([(byte)(Timestamp.Year - RootDateEpoch), (byte)Timestamp.Month, (byte)Timestamp.Day, 0, 0, 0, 0]);

                    // Created, modified, expires (never) and effective; each ends in a time zone.
                    Seek(sector, VolumeDatesOffset);
                    string date = $"{Timestamp:yyyyMMddHHmmssff}\0";
                    writer.Write(Encoding.ASCII.GetBytes($"{date}{date}0000000000000000\0{date}"));

                    Seek(sector, DirectoryPadding.RootRecordOffset);
                    DirectoryPadding.Clear(image, reader.ReadBytes(DirectoryPadding.RootRecordLength));
                    break;
            }
        }
    }
}
