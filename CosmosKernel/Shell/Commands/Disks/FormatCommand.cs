using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.ExFat;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class FormatCommand() : DiskCommand("format", "Erase a device and make a FAT or exFAT volume on it")
{
    private static readonly CommandOption Label = new('l', "label", "Name the volume", "NAME") { OtherLetter = 'L' };
    private static readonly CommandOption Type = new('t', "type", "fat12, fat16, fat32 or exfat; otherwise the size decides", "TYPE")
    {
        OtherLetter = 'F',
    };

    private static readonly CommandOption Table = new('p', "table", "mbr or gpt: make a partition table, with one partition", "KIND");
    private static readonly CommandOption Quick = new('q', "quick", "Accepted; the old contents are never overwritten whole");
    private static readonly CommandOption Yes = new(null, "yes", "Do not ask");

    public override IReadOnlyList<string> Aliases => ["mkfs"];

    public override string Arguments => "DEVICE";

    public override IReadOnlyList<CommandOption> Options => [Label, Type, Table, Quick, Yes];

    public override string Details => """
        DEVICE is a name that 'disks' shows, or a mount point. Formatting a whole disk removes its partitions.
        For a disk that other systems are to use: format -p mbr -t exfat ata1
        """;

    public override int Run(CommandContext context)
    {
        Func<BlockDevice, IFormatter> planVolume = ChooseType(context.Value(Type), context.Value(Label));
        bool? usesGuids = context.Value(Table)?.ToUpperInvariant() switch
        {
            null => null,
            "MBR" or "DOS" or "MSDOS" => false,
            "GPT" => true,
            _ => throw new UsageException($"the table is mbr or gpt, not '{context.Value(Table)}'"),
        };
        DeviceContents contents = Disks.Find(context.Arguments[0]);
        BlockDevice device = contents.Device;
        IFormatter formatter = usesGuids is null ? planVolume(device) : new PartitioningFormatter(device, usesGuids.Value, planVolume);
        if (!context.Has(Yes) && !context.Confirm($"Erase everything on {device.Name} ({DescribeAll(contents)})?"))
        {
            throw new CommandException("nothing was changed");
        }

        context.Out.WriteLine(Describe(Disks.Format(formatter)));
        return ExitStatus.Success;
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => DeviceNames;

    private static Func<BlockDevice, IFormatter> ChooseType(string? type, string? label) => type?.ToUpperInvariant() switch
    {
        null => device => device.SectorCount > uint.MaxValue ? new ExFatFormatter(device, label) : new FatFormatter(device, label),
        "FAT" or "VFAT" or "MSDOS" => device => new FatFormatter(device, label),
        "FAT12" or "12" => device => new FatFormatter(device, label, FatKind.Fat12),
        "FAT16" or "16" => device => new FatFormatter(device, label, FatKind.Fat16),
        "FAT32" or "32" => device => new FatFormatter(device, label, FatKind.Fat32),
        "EXFAT" => device => new ExFatFormatter(device, label),
        _ => throw new UsageException($"the type is fat12, fat16, fat32 or exfat, not '{type}'"),
    };

    /// <summary>All that would be lost, so that a disk which only looks empty from here is not taken for one.</summary>
    private string DescribeAll(DeviceContents contents)
    {
        string whole = $"{Quantity.Bytes(contents.Device.Length)}, {DescribeOne(contents)}";
        HashSet<string> names = [.. contents.Partitions.Select(partition => partition.Name)];
        IEnumerable<string> parts = Disks.List()
            .Where(part => names.Contains(part.Device.Name))
            .Select(part => $"{part.Device.Name} has {DescribeOne(part)}");
        return names.Count == 0 ? whole : $"{whole}: {string.Join("; ", parts)}";
    }

    private string DescribeOne(DeviceContents contents)
    {
        string format = contents switch
        {
            { ForeignFormat: { } foreign } => $"{foreign}, whose files this system cannot show",
            { Volume: null, Partitions: [], IsBlank: false } => $"data that cannot be read here: {Failures.AsClause(contents.Summary)}",
            _ => contents.Summary,
        };
        string label = LabelOf(contents.Volume) is [_, ..] name ? $" named {name}" : "";
        return Disks.FindMount(contents.Device) is { } mount ? $"{format}, mounted at {mount.Path}" : format + label;
    }
}
