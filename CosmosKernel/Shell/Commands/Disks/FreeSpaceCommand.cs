using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class FreeSpaceCommand() : DiskCommand("df", "Show how full the volumes are")
{
    private const int BarWidth = 16;
    private const double NearlyFull = 0.9;
    private const long Kilobyte = 1024;

    private static readonly CommandOption Bytes = new('b', "bytes", "Show exact sizes");
    private static readonly CommandOption Kilobytes = new('k', "kilobytes", "Show sizes as numbers of KB");
    private static readonly CommandOption Megabytes = new('m', "megabytes", "Show sizes as numbers of MB");
    private static readonly CommandOption Human = new('h', "human-readable", "Show sizes with units, as without it") { OtherLetter = 'H' };
    private static readonly CommandOption Portable = new('P', "portability", "Print POSIX's columns, in KB, for scripts");
    private static readonly CommandOption Type = new('t', "type", "Only the volumes of this format", "TYPE");
    private static readonly CommandOption Except = new('x', "exclude-type", "Leave out the volumes of this format", "TYPE");
    private static readonly CommandOption Total = new(null, "total", "Add a line with the sums");
    private static readonly CommandOption ShowType = new('T', "print-type", "Accepted; the format is shown anyhow");
    private static readonly CommandOption All = new('a', "all", "Accepted; all volumes are shown, and are local") { OtherLetter = 'l' };

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options =>
        [Bytes, Kilobytes, Megabytes, Human, Portable, Type, Except, Total, ShowType, All];

    public override int Run(CommandContext context)
    {
        var work = new FileWork(Name, context);
        List<Row> rows = [];
        foreach (Mount mount in Choose(context, work))
        {
            FileSystem volume = mount.Volume;
            work.Try(
                new Operand(mount.Path, mount.Path),
                () => rows.Add(new Row(mount.Path, mount.Source, volume.Format, volume.GetSpace(), volume.IsReadOnly)));
        }

        if (context.Has(Total))
        {
            var sum = new VolumeSpace(rows.Sum(row => row.Space.Total), rows.Sum(row => row.Space.Free));
            rows.Add(new Row("total", "-", "-", sum, IsReadOnly: false));
        }

        if (rows.Count > 0)
        {
            (context.Has(Portable) ? PortableTable(context, rows) : UsualTable(context, rows)).WriteTo(context);
        }

        return work.FailureCount == 0 ? ExitStatus.Success : ExitStatus.Failure;
    }

    private static CommandOption UnitOf(CommandContext context) =>
        context.LastOf(Bytes, Kilobytes, Megabytes) ?? (context.Has(Portable) && !context.Has(Human) ? Kilobytes : Human);

    private static string Size(CommandContext context, long bytes)
    {
        CommandOption unit = UnitOf(context);
        long step = unit == Megabytes ? Kilobyte * Kilobyte : Kilobyte;
        return unit == Human ? Quantity.Bytes(bytes) : $"{(unit == Bytes ? bytes : (bytes + step - 1) / step)}";
    }

    private static Table UsualTable(CommandContext context, List<Row> rows)
    {
        var table = new Table("Volume", "Device", "Format", "Size", "Used", "Free", "Full", "") { RightAligned = [3, 4, 5, 6] };
        foreach (Row row in rows)
        {
            Tint tint = row.Full >= NearlyFull ? Tint.Warning : Tint.Good;
            table.Add(
                (row.Path, Tint.Directory),
                (row.Source, Tint.Accent),
                row.Format,
                Size(context, row.Space.Total),
                Size(context, row.Used),
                Size(context, row.Space.Free),
                $"{100 * row.Full:F0}%",
                (Bar(row.Full), row.IsReadOnly ? Tint.Muted : tint));
        }

        return table;
    }

    private static Table PortableTable(CommandContext context, List<Row> rows)
    {
        string size = UnitOf(context) == Kilobytes ? "1024-blocks" : "Size";
        var table = new Table("Filesystem", size, "Used", "Available", "Capacity", "Mounted on") { RightAligned = [1, 2, 3, 4] };
        rows.ForEach(row => table.Add(
            row.Source,
            Size(context, row.Space.Total),
            Size(context, row.Used),
            Size(context, row.Space.Free),
            $"{Math.Ceiling(100 * row.Full)}%",
            row.Path));
        return table;
    }

    /// <summary>Full blocks would run together with those of the next row.</summary>
    private static string Bar(double fraction) => Quantity.Bar(fraction, BarWidth).Replace('█', '■').Replace('░', '·');

    private List<Mount> Choose(CommandContext context, FileWork work)
    {
        List<Mount> whole = [.. Disks.Mounts.All.Where(mount => mount.Folder is null)];
        List<Mount> mounts = context.Arguments.Count == 0 ? whole : [];
        work.ForEach(context.Arguments, path =>
            mounts.AddRange(path.Require().Volume is "" ? whole : Disks.Mounts.All.Where(mount => mount.Name == path.Volume)));
        string? types = context.Has(Type) ? string.Join(',', context.Values(Type)) : null;
        List<string> excluded = context.Values(Except);
        return mounts.FindAll(mount => IsOfType(mount.Volume, types) && !excluded.Exists(type => IsOfType(mount.Volume, type)));
    }

    private sealed record Row(string Path, string Source, string Format, VolumeSpace Space, bool IsReadOnly)
    {
        public long Used => Space.Total - Space.Free;

        public double Full => (double)Used / Math.Max(Space.Total, 1);
    }
}
