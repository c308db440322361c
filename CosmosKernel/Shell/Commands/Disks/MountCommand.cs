using System.Globalization;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class MountCommand() : DiskCommand("mount", "Mount a volume, or list the mounts")
{
    private const string CodePageSetting = "codepage=";
    private const string Remount = "remount";

    private static readonly CommandOption ReadOnly = new('r', "read-only", "Allow no changes");
    private static readonly CommandOption ReadWrite = new('w', "read-write", "Allow changes, as without it");
    private static readonly CommandOption Settings = new('o', "options", "ro, rw, remount or codepage=NUMBER, with commas", "LIST");
    private static readonly CommandOption Type = new('t', "types", "Only a volume of this format, such as vfat or exfat", "TYPE");
    private static readonly CommandOption All = new('a', "all", "Mount each volume that is not mounted");
    private static readonly CommandOption Verbose = new('v', "verbose", "Accepted; each mount is named anyhow");

    public override string Arguments => "[DEVICE] [POINT]";

    public override IReadOnlyList<CommandOption> Options => [ReadOnly, ReadWrite, Settings, Type, All, Verbose];

    public override string Details => """
        DEVICE is a name that 'disks' shows. POINT is a name in the root; without it, the first free /diskN is used.
        If the names from DOS look wrong, say which code page it used: mount -o remount,codepage=866 /disk0
        """;

    public override int Run(CommandContext context)
    {
        string[] settings = [.. context.Values(Settings).SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries))];
        (FileAccess access, DosCodePage? page) = ReadSettings(context, settings);
        bool Fits(FileSystem? volume) => volume is not null && IsOfType(volume, context.Value(Type));
        void Mount(string device, string? point) => context.Out.WriteLine(Describe(Disks.Mount(device, point, access, page)));

        if (context.Arguments is [string name, ..])
        {
            DeviceContents contents = Disks.Find(name);
            if (contents.Volume is not null && !Fits(contents.Volume))
            {
                throw new CommandException($"{contents.Device.Name} holds {contents.Summary}, not {context.Value(Type)}");
            }

            string? point = context.Arguments.ElementAtOrDefault(1);
            if (settings.Contains(Remount))
            {
                point = Disks.FindMount(contents.Device)?.Path;
                Disks.Unmount(name);
            }

            Mount(contents.Device.Name, point);
        }
        else if (context.Has(All))
        {
            List<DeviceContents> idle = Disks.List().FindAll(found => Fits(found.Volume) && Disks.FindMount(found.Device) is null);
            idle.ForEach(found => Mount(found.Device.Name, point: null));
        }
        else if (context.Has(ReadOnly) || settings.Length > 0)
        {
            throw new UsageException("DEVICE is missing");
        }
        else
        {
            List(context, Disks.Mounts.All.Where(mount => Fits(mount.Volume)));
        }

        return ExitStatus.Success;
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => previous.Count == 0 ? DeviceNames : [];

    private static (FileAccess Access, DosCodePage? Page) ReadSettings(CommandContext context, string[] settings)
    {
        FileAccess access = context.LastOf(ReadOnly, ReadWrite) == ReadOnly ? FileAccess.Read : FileAccess.ReadWrite;
        DosCodePage? page = null;
        foreach (string setting in settings)
        {
            if (setting is "ro" or "rw")
            {
                access = setting == "ro" ? FileAccess.Read : FileAccess.ReadWrite;
            }
            else if (setting.StartsWith(CodePageSetting, StringComparison.Ordinal)
                && int.TryParse(setting.AsSpan(CodePageSetting.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            {
                page = DosCodePage.Get(number);
            }
            else if (setting is not (Remount or "defaults" or "noatime" or "utf8"))
            {
                throw new UsageException($"-o takes ro, rw, remount and codepage=NUMBER, not '{setting}'");
            }
        }

        return (access, page);
    }

    private static void List(CommandContext context, IEnumerable<Mount> mounts)
    {
        var table = new Table("Volume", "Device", "Format", "Access", "Label");
        foreach (Mount mount in mounts)
        {
            string source = mount.Folder is null ? mount.Source : $"{mount.Source}/{mount.Folder}";
            string access = mount.Volume.IsReadOnly ? "read-only" : "read-write";
            table.Add((mount.Path, Tint.Directory), (source, Tint.Accent), mount.Volume.Format, access, LabelOf(mount.Volume));
        }

        table.WriteTo(context);
    }
}
