using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class FreeSpaceCommand() : DiskCommand("df", "Show how full the volumes are")
{
    private const int BarWidth = 16;
    private const double NearlyFull = 0.9;

    private static readonly CommandOption Bytes = new('b', "bytes", "Show exact sizes");
    private static readonly CommandOption Human = new('h', "human-readable", "Accepted; sizes are shown this way anyhow");

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options => [Bytes, Human];

    public override int Run(CommandContext context)
    {
        string Size(long bytes) => context.Has(Bytes) ? $"{bytes}" : Quantity.Bytes(bytes);

        var work = new FileWork(Name, context);
        List<Mount> mounts = context.Arguments.Count == 0 ? [.. Disks.Mounts.All.Where(mount => mount.Folder is null)] : [];
        work.ForEach(context.Arguments, path => mounts.AddRange(Disks.Mounts.All.Where(mount => path.Require().Volume is "" ? mount.Folder is null : mount.Name == path.Volume)));
        var table = new Table("Volume", "Device", "Format", "Size", "Used", "Free", "Full", "") { RightAligned = [3, 4, 5, 6] };
        foreach (Mount mount in mounts)
        {
            work.Try(new Operand(mount.Path, mount.Path), () =>
            {
                (long total, long free) = mount.Volume.GetSpace();
                double full = (double)(total - free) / Math.Max(total, 1);
                Tint tint = mount.Volume.IsReadOnly ? Tint.Muted : full >= NearlyFull ? Tint.Warning : Tint.Good;
                table.Add((mount.Path, Tint.Directory), (mount.Source, Tint.Accent), mount.Volume.Format, Size(total), Size(total - free), Size(free), $"{100 * full:F0}%", (Bar(full), tint));
            });
        }

        if (mounts.Count > 0)
        {
            table.WriteTo(context);
        }

        return work.FailureCount == 0 ? ExitStatus.Success : ExitStatus.Failure;
    }

    /// <summary>Full blocks would run together with those of the next row.</summary>
    private static string Bar(double fraction) => Quantity.Bar(fraction, BarWidth).Replace('█', '■').Replace('░', '·');
}
