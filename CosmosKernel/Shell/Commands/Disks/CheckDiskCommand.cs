using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class CheckDiskCommand() : DiskCommand("fsck", "Check a FAT or exFAT volume, and repair it")
{
    private static readonly CommandOption OnlyReport = new('n', "no-changes", "Only report");
    private static readonly CommandOption Yes = new('y', "yes", "Do not ask");
    private static readonly CommandOption Automatic = new('p', "auto", "Ask nothing, and repair only if no data can be lost")
    {
        OtherLetter = 'a',
    };

    private static readonly CommandOption Force = new('f', "force", "Accepted; all is checked anyhow") { OtherLetter = 'v' };
    private static readonly CommandOption Save = new('s', "save", "Keep lost clusters as files in FOUND.000, in place of freeing them");

    public override IReadOnlyList<string> Aliases => ["chkdsk"];

    public override string Arguments => "DEVICE";

    public override IReadOnlyList<CommandOption> Options => [OnlyReport, Yes, Automatic, Save, Force];

    public override string Details => """
        DEVICE is a name that 'disks' shows, or a mount point. It may stay mounted, but for a repair no file on it may be open.
        It asks before anything that could lose data. The status is 0 if the volume is sound at the end.
        """;

    public override int Run(CommandContext context)
    {
        if (context.Has(OnlyReport) && (context.Has(Yes) || SavesLost(context)))
        {
            throw new UsageException("-n changes nothing, so it does not go with -y, -p or -s");
        }

        BlockDevice device = Disks.Find(context.Arguments[0]).Device;
        VolumeCheck check = Disks.UseFatVolume(device, volume => volume.Check(context.Cancellation));
        Report(context, check);
        if (check.IsSound)
        {
            return Conclude(context, device, check, "is sound");
        }

        if (context.Has(OnlyReport))
        {
            throw new CommandException($"{device.Name} has faults; nothing was changed");
        }

        if (context.Has(Automatic) && !context.Has(Yes) && check.Findings.DamageCount > 0)
        {
            throw new CommandException($"a repair of {device.Name} can lose data, so it needs fsck without -p; nothing was changed");
        }

        Disks.UseFatVolume(device, RequireRepairable);
        if (!context.Has(Yes) && QuestionFor(context, device, check) is { } question && !context.Confirm(question))
        {
            throw new CommandException("nothing was changed");
        }

        VolumeCheck left = Disks.UseFatVolume(device, volume => volume.Repair(check, SavesLost(context), context.Cancellation));
        if (!left.IsSound)
        {
            Report(context, left);
            throw new CommandException($"{device.Name} still has these faults; run the command again");
        }

        return Conclude(context, device, left, "is repaired");
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => DeviceNames;

    private static bool SavesLost(CommandContext context) => context.Has(Save) || context.Has(Automatic);

    private static string SizeOf(VolumeCheck check, uint clusters) => Quantity.Bytes((long)clusters * check.Layout.ClusterSize);

    private static ClusterVolume RequireRepairable(ClusterVolume volume)
    {
        try
        {
            volume.RequireRepairable();
            return volume;
        }
        catch (FileSystemException error)
        {
            string advice = error.Error == FileError.Busy ? "end the jobs and programs that use it" : "unmount it with 'umount'";
            throw new CommandException($"{Failures.AsClause(error.Message)}. To repair it, {advice}, and run fsck again");
        }
    }

    private static void Report(CommandContext context, VolumeCheck check)
    {
        foreach (string line in check.Findings.Lines)
        {
            context.Out.WriteLine(Printable.Escape(line));
        }

        if (check.Findings.Count - check.Findings.Lines.Count is > 0 and long more)
        {
            context.Out.WriteLine($"... and {more} more");
        }

        if (check.LostClusters > 0)
        {
            context.Out.WriteLine($"{SizeOf(check, check.LostClusters)} in {Quantity.Count(check.LostClusters, "lost cluster")}, "
                + (SavesLost(context) ? "to be saved as files" : "as a power cut leaves them. If you miss files, --save keeps these"));
        }
    }

    /// <summary>Nothing tells the remains of an interrupted write from a file whose entry was destroyed, so the user decides.</summary>
    private static string? QuestionFor(CommandContext context, BlockDevice device, VolumeCheck check)
    {
        if (check.Findings.DamageCount > 0)
        {
            return $"Repair {device.Name} as listed? That can lose data, so first copy what you need.";
        }

        return check.LostClusters > 0 && !SavesLost(context) ? $"Free the lost {SizeOf(check, check.LostClusters)}?" : null;
    }

    private static int Conclude(CommandContext context, BlockDevice device, VolumeCheck check, string state)
    {
        string directories = check.DirectoryCount == 1 ? "1 directory" : $"{check.DirectoryCount} directories";
        string contents = $"{Quantity.Count(check.FileCount, "file")}, {directories}, {SizeOf(check, check.FreeClusters)} free";
        context.Out.WriteLine($"{device.Name} {context.Paint(state, Tint.Good)}: {contents}");
        return ExitStatus.Success;
    }
}
