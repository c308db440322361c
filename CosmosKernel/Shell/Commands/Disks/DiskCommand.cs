using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Storage.Disks;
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

    protected static string Describe(Mount mount) =>
        Printable.Escape($"{mount.Source} is mounted at {mount.Path} ({mount.Volume.Format}{(mount.Volume.IsReadOnly ? ", read-only" : "")})");
}
