using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Launch;

/// <summary>The configuration of a VMware machine.</summary>
internal sealed partial class VmxFile(string path)
{
    private const string Mark = "Created by CosmosKernel.";
    private const string ResumeKey = "checkpoint.vmState";

    private string Folder => Path.GetDirectoryName(path)!;

    private string[] Lines => File.Exists(path) ? File.ReadAllLines(path) : [];

    /// <summary>True also while there is none yet.</summary>
    public bool IsOurs => Lines is [] || Lines.Any(line => line.Contains(Mark, StringComparison.Ordinal));

    private IEnumerable<string> Attached => Enumerable.Range(0, IdeSlots.MostDisks).Select(DiskOn).OfType<string>();

    public bool Uses(string image) => Attached.Any(disk => Host.IsSamePath(disk, VmdkDescriptor.PathBeside(image)));

    /// <summary>Whether the machine keeps its changes to a raw image in a file of its own, since a snapshot.</summary>
    public bool HasFrozen(string image) => Attached.Any(disk => HoldsChangesTo(disk, VmdkDescriptor.PathBeside(image)));

    /// <summary>Has the next start boot the machine, if it is suspended or has gone back to a running snapshot.</summary>
    public void DiscardSavedState()
    {
        if (Get(ResumeKey) is [_, ..])
        {
            Set(new() { [ResumeKey] = "" });
        }

        // A snapshot's memory is in files of other names, which stay.
        string name = Path.GetFileNameWithoutExtension(path);
        foreach (string state in Directory.Exists(Folder) ? Directory.GetFiles(Folder, $"{name}*.vmss") : [])
        {
            File.Delete(Path.ChangeExtension(state, ".vmem"));
            File.Delete(state);
        }
    }

    /// <summary>Sets the keys that the settings decide. The rest of an existing file, which VMware or its user added, stays.</summary>
    public void Write(MachineSettings machine, SerialPipe? serialPipe)
    {
        Directory.CreateDirectory(Folder);
        var settings = new OrderedDictionary<string, string>
        {
            [".encoding"] = "UTF-8",
            ["config.version"] = "8",
            ["virtualHW.version"] = "14",
            ["guestOS"] = "other-64",
            ["displayName"] = machine.Name,
            ["annotation"] = Mark,
            ["firmware"] = machine.Uefi ? "efi" : "bios",
            ["numvcpus"] = $"{machine.Cpus}",
            ["memsize"] = $"{(machine.MemoryMB + 3) & ~3}", // VMware insists on a multiple of 4
            ["hpet0.present"] = "TRUE",
            ["rtc.diffFromUTC"] = "0",
            ["floppy0.present"] = "FALSE",
            ["pciBridge0.present"] = "TRUE",
            ["bios.bootOrder"] = "cdrom,hdd",
            ["msg.autoAnswer"] = "TRUE",
            ["ide1:0.present"] = "TRUE",
            ["ide1:0.deviceType"] = "cdrom-image",
            ["ide1:0.fileName"] = Path.GetRelativePath(Folder, machine.Iso),
            ["serial0.present"] = "TRUE",
            ["serial0.fileType"] = serialPipe is null ? "file" : "pipe",
            ["serial0.fileName"] = serialPipe?.Address ?? "com1.log",
            ["serial0.pipe.endPoint"] = "server",
            ["sata0.present"] = "TRUE",
            ["ethernet0.present"] = Switch(machine.Network != NetworkMode.None),
            ["ethernet0.virtualDev"] = Get("ethernet0.virtualDev") ?? "e1000",
            ["ethernet0.addressType"] = Get("ethernet0.addressType") ?? "generated",

            // A user's bridge stays, unless an option says otherwise.
            ["ethernet0.connectionType"] = machine.Network == NetworkMode.Nat ? "nat" : Get("ethernet0.connectionType") ?? "nat",
            ["debugStub.listen.guest64"] = Switch(machine.Debugger is not null),
            ["monitor.debugOnStartGuest64"] = Switch(machine.Debugger is not null),
        };
        if (machine.Debugger is { } debugger)
        {
            settings["debugStub.port.guest64"] = $"{debugger.Port}";

            // Every breakpoint is then the processor's, and so binds although VMware stops before the kernel is in memory.
            settings["debugStub.hideBreakpoints"] = "TRUE";
        }

        for (int port = 0; port < IdeSlots.MostDisks; port++)
        {
            string? disk = ChooseDisk(port, machine.Disks.ElementAtOrDefault(port));
            settings[$"sata0:{port}.present"] = Switch(disk is not null);
            settings[$"sata0:{port}.fileName"] = disk is null ? "" : Path.GetRelativePath(Folder, disk);
        }

        Set(settings);
    }

    private static string Switch(bool isOn) => isOn ? "TRUE" : "FALSE";

    /// <summary>By name and content, because the chain of a copied or moved project may still lead to the old place.</summary>
    private static bool HoldsChangesTo(string disk, string descriptor) => VmdkDescriptor.BaseOf(disk) is var (bottom, contentId)
        && Path.GetFileName(bottom) == Path.GetFileName(descriptor)
        && contentId == VmdkDescriptor.ContentIdOf(descriptor);

    private static string KeyOf(string line) => line.Split('=')[0].Trim();

    private static string Escape(string value) => Special().Replace(value, special => $"|{(int)special.Value[0]:X2}");

    private static string Unescape(string value) => Escaped().Replace(value, code => $"{(char)Convert.FromHexString(code.Value[1..])[0]}");

    [GeneratedRegex("[|\"#]")]
    private static partial Regex Special();

    [GeneratedRegex(@"\|[0-9A-Fa-f]{2}")]
    private static partial Regex Escaped();

    /// <summary>After a snapshot VMware attaches an image of the changes. To put the disk back in its place would lose them.</summary>
    private string? ChooseDisk(int port, string? image)
    {
        string? wanted = image is null ? null : VmdkDescriptor.EnsureBeside(image);
        if (DiskOn(port) is not { } attached || VmdkDescriptor.BaseOf(attached) is not var (bottom, contentId))
        {
            return wanted;
        }

        if (wanted is null || !Host.IsSamePath(bottom, wanted))
        {
            throw Snapshots.Refusal(Path.ChangeExtension(bottom, null), "VMware", Folder);
        }

        if (contentId == VmdkDescriptor.ContentIdOf(wanted))
        {
            return attached;
        }

        Console.Error.WriteLine($"{image} is no longer the disk that the snapshots were taken of, so the machine goes on without them.");
        return wanted;
    }

    private string? DiskOn(int port) => Get($"sata0:{port}.fileName") is [_, ..] file ? Path.GetFullPath(file, Folder) : null;

    private string? Get(string key) => Lines
        .Where(line => KeyOf(line).Equals(key, StringComparison.OrdinalIgnoreCase))
        .Select(line => Unescape(line[(line.IndexOf('=') + 1)..].Trim().Trim('"')))
        .LastOrDefault();

    private void Set(OrderedDictionary<string, string> settings)
    {
        string[] others = [.. Lines.Where(line => !settings.Keys.Contains(KeyOf(line), StringComparer.OrdinalIgnoreCase))];
        string[] all = [.. settings.Select(setting => $"{setting.Key} = \"{Escape(setting.Value)}\""), .. others];

        // The encoding must come before any text that it applies to.
        File.WriteAllLines(path, all.OrderBy(line => KeyOf(line) != ".encoding"));
    }
}
