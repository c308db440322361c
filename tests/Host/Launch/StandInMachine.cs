using System.Xml.Linq;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>A machine on VirtualBox's list.</summary>
internal sealed class StandInMachine(string name, string file)
{
    private static readonly XNamespace VirtualBox = "http://www.virtualbox.org/";

    public Guid Id { get; } = Guid.NewGuid();

    public string Name => name;

    public string ConfigFile => file;

    public string Folder => Path.GetDirectoryName(file);

    public string State { get; set; } = "poweroff";

    /// <summary>How many more looks at a machine that is off still find its session open.</summary>
    public int SessionLingers { get; set; }

    public bool IsAccessible { get; set; } = true;

    public bool IsOnline => State is "running" or "paused" or "gurumeditation";

    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>The first card's forwarding rules, by name.</summary>
    public SortedDictionary<string, string> Rules { get; } = [];

    public List<string> Controllers { get; } = [];

    public string Disc { get; set; }

    public SortedDictionary<int, StandInMedium> Ports { get; } = [];

    public List<Dictionary<int, StandInMedium>> Snapshots { get; } = [];

    public IEnumerable<StandInMedium> Media => Ports.Values.Concat(Snapshots.SelectMany(snapshot => snapshot.Values));

    /// <summary>What was on the disc when it last booted.</summary>
    public string Kernel { get; set; }

    /// <summary>Files that the guest has not stored yet.</summary>
    public List<string> Cached { get; } = [];

    /// <summary>VBoxManageInfo.cpp, with --machinereadable.</summary>
    public string Describe() => string.Join('\n', (string[])
    [
        $"name=\"{name}\"", $"UUID=\"{Id}\"", $"CfgFile=\"{file}\"", $"VMState=\"{State}\"",
        .. Controllers.Select((controller, index) => $"storagecontrollername{index}=\"{controller}\""),
        .. Rules.Values.Where(_ => Settings["--nic1"] == "nat").Select((rule, index) => $"Forwarding({index})=\"{rule}\""),
        .. Ports.Select(port => $"\"SATA-{port.Key}-0\"=\"{port.Value.Location}\"\n\"SATA-ImageUUID-{port.Key}-0\"=\"{port.Value.Id}\""),
        .. IsOnline || SessionLingers-- > 0 ? (string[])["SessionName=\"headless\""] : [],
    ]);

    /// <summary>Settings.cpp: the machine's media, each within its parent; its snapshots; and what is attached now.</summary>
    public void Save(IReadOnlyList<StandInMedium> registry)
    {
        XElement Element(string element, Guid id, params object[] content) =>
            new(VirtualBox + element, new XAttribute("uuid", $"{{{id}}}"), content);
        XElement Tree(StandInMedium medium) => Element("HardDisk", medium.Id, registry.Where(child => child.Parent == medium).Select(Tree));
        XElement Hardware(IEnumerable<StandInMedium> media) =>
            new(VirtualBox + "Hardware", media.Select(medium => new XElement(VirtualBox + "AttachedDevice", Element("Image", medium.Id))));

        XElement machine = Element(
            "Machine",
            Id,
            new XElement(VirtualBox + "MediaRegistry", Media.Select(medium => medium.Base).Distinct().Select(Tree)),
            Snapshots.Select(snapshot => Element("Snapshot", Guid.NewGuid(), Hardware(snapshot.Values))),
            Hardware(Ports.Values));
        new XElement(VirtualBox + "VirtualBox", machine).Save(file);
    }
}
