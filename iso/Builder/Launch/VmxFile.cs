namespace CosmosKernel.Builder.Launch;

/// <summary>The configuration of a VMware machine.</summary>
internal static class VmxFile
{
    private const string Mark = "Created by CosmosKernel.";

    /// <summary>Sets the keys that the settings decide. The rest of an existing file, which VMware or its user added, stays.</summary>
    public static void Write(string path, MachineSettings machine, SerialPipe? serialPipe)
    {
        string[] existing = File.Exists(path) ? File.ReadAllLines(path) : [];
        if (existing.Length > 0 && !existing.Any(line => line.Contains(Mark, StringComparison.Ordinal)))
        {
            throw new LaunchException($"{path} was not created by CosmosKernel, so it is left alone. Move it away and run again.");
        }

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var settings = new OrderedDictionary<string, string>(StringComparer.OrdinalIgnoreCase)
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
            ["ide1:0.fileName"] = Path.GetRelativePath(folder, machine.Iso),
            ["serial0.present"] = "TRUE",
            ["serial0.fileType"] = serialPipe is null ? "file" : "pipe",
            ["serial0.fileName"] = serialPipe?.Address ?? "com1.log",
            ["serial0.pipe.endPoint"] = "server",
            ["sata0.present"] = "TRUE",
        };
        for (int port = 0; port < IdeSlots.MostDisks; port++)
        {
            bool present = port < machine.Disks.Count;
            settings[$"sata0:{port}.present"] = present ? "TRUE" : "FALSE";
            settings[$"sata0:{port}.fileName"] = present ? Path.GetRelativePath(folder, VmdkDescriptor.EnsureBeside(machine.Disks[port])) : "";
        }

        File.WriteAllLines(path,
        [
            .. settings.Select(setting => $"{setting.Key} = \"{Escape(setting.Value)}\""),
            .. existing.Where(line => !settings.ContainsKey(line.Split('=')[0].Trim())),
        ]);
    }

    private static string Escape(string value) => string.Concat(value.Select(character => character is '|' or '"' or '#' ? $"|{(int)character:X2}" : $"{character}"));
}
