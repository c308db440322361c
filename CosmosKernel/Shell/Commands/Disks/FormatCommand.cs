using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class FormatCommand() : DiskCommand("format", "Erase a device and make a FAT volume on it")
{
    private static readonly CommandOption Label = new('l', "label", "Name the volume", "NAME");
    private static readonly CommandOption Type = new('t', "type", "fat12, fat16 or fat32; otherwise the size decides", "TYPE");
    private static readonly CommandOption Yes = new(null, "yes", "Do not ask");

    public override string Arguments => "DEVICE";

    public override IReadOnlyList<CommandOption> Options => [Label, Type, Yes];

    public override string Details => "DEVICE is a name that 'disks' shows, or a mount point. Formatting a whole disk removes its partitions.";

    public override int Run(CommandContext context)
    {
        FatKind? kind = context.Value(Type)?.ToUpperInvariant() switch
        {
            null => null,
            "FAT12" or "12" => FatKind.Fat12,
            "FAT16" or "16" => FatKind.Fat16,
            "FAT32" or "32" => FatKind.Fat32,
            _ => throw new UsageException($"the type is fat12, fat16 or fat32, not '{context.Value(Type)}'"),
        };
        DeviceContents contents = Disks.Find(context.Arguments[0]);
        var formatter = new FatFormatter(contents.Device, context.Value(Label), kind);
        string mounts = string.Join(" and ", contents.Partitions.Prepend(contents.Device).Select(device => Disks.FindMount(device)?.Path).OfType<string>());
        string question = $"Erase everything on {contents.Device.Name} ({Quantity.Bytes(contents.Device.Length)}, {contents.Summary}{(mounts.Length > 0 ? $", mounted at {mounts}" : "")})?";
        if (!context.Has(Yes) && !context.Confirm(question))
        {
            throw new CommandException("nothing was changed");
        }

        context.Out.WriteLine(Describe(Disks.Format(formatter)));
        return ExitStatus.Success;
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => DeviceNames;
}
