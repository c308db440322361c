using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Disks;

/// <summary>A command over the machine's disks.</summary>
internal abstract class DiskCommand(string name, string summary) : Command(name, summary)
{
    public override string Group => "Disks";

    /// <summary>Tests set disks of their own.</summary>
    public DiskManager Disks { get => field ?? Volumes.Disks; init; }

    protected IEnumerable<string> DeviceNames => Disks.List().Select(contents => contents.Device.Name);

    /// <summary>A damaged volume shows none here, and gives the reason to whoever looks into it.</summary>
    protected static string LabelOf(FileSystem? volume)
    {
        try
        {
            return volume?.Label ?? "";
        }
        catch (FileSystemException)
        {
            return "";
        }
    }

    /// <summary>A format goes by its name here, or by Linux's. No type, and "auto", stand for any.</summary>
    protected static bool IsOfType(FileSystem volume, string? types) => types is null || types.ToUpperInvariant().Split(',').Any(type =>
        type switch
        {
            "AUTO" => true,
            "FAT" or "VFAT" or "MSDOS" => volume is FatFileSystem,
            _ => new[] { volume.Format, volume.UnixFormat }.Contains(type, StringComparer.OrdinalIgnoreCase),
        });

    protected static string Describe(Mount mount)
    {
        string access = mount.Volume.IsReadOnly ? ", read-only" : "";
        return Printable.Escape($"{mount.Source} is mounted at {mount.Path} ({mount.Volume.Format}{access})");
    }
}
