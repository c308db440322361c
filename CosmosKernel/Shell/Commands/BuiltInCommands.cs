namespace CosmosKernel.Shell.Commands;

/// <summary>The one list of commands. <c>help</c> shows each group in this order.</summary>
internal static class BuiltInCommands
{
    public static Command[] Create() =>
    [
        // Files
        new General.ChangeDirectoryCommand(),
        new General.WorkingDirectoryCommand(),
        new Files.ListCommand(),
        new Files.CopyCommand(),
        new Files.MoveCommand(),
        new Files.RenameCommand(),
        new Files.AttributeCommand(),
        new Files.RemoveCommand(),
        new Files.MakeDirectoryCommand(),
        new Files.RemoveDirectoryCommand(),
        new Files.TouchCommand(),
        new Files.FindCommand(),
        new Files.TreeCommand(),
        new Files.DiskUsageCommand(),

        // Text
        new General.EditCommand(),
        new Text.CatCommand(),
        Text.PagerCommand.Less,
        Text.PagerCommand.More,
        new Text.GrepCommand(),
        new Text.HeadCommand(),
        new Text.TailCommand(),
        new Text.WordCountCommand(),
        new Text.SortCommand(),
        new Text.UniqueCommand(),
        new Text.CutCommand(),
        new Text.TranslateCommand(),
        new Text.Sed.SedCommand(),
        Files.FileTools.Diff,
        new Text.TeeCommand(),
        new Text.SequenceCommand(),
        new Text.ArgumentsCommand(),
        new Text.HexdumpCommand(),
        new Text.Sha256Command(),

        // Archives
        Files.FileTools.Tar,
        Files.FileTools.Gzip,
        Files.FileTools.Gunzip,
        Files.FileTools.Zcat,
        Files.FileTools.Zip,
        Files.FileTools.Unzip,

        // Disks
        new Disks.FreeSpaceCommand(),
        new Disks.ListDisksCommand(),
        new Disks.MountCommand(),
        new Disks.UnmountCommand(),
        new Disks.FormatCommand(),
        new Disks.CheckDiskCommand(),
        new Disks.SyncCommand(),

        // Network
        new Network.IpCommand(),
        new Network.PingCommand(),
        new Network.LookUpCommand(),
        new Network.NetstatCommand(),
        new Network.NtpCommand(),

        // Programs
        new Programs.RunCommand(),
        new Programs.PsCommand(),
        new Programs.KillCommand(),
        new Programs.PortsCommand(),

        // Hardware
        new Firmware.AcpiCommand(),
        new Firmware.PciCommand(),

        // Processors and threads
        new Processors.CpusCommand(),
        new Processors.IrqCommand(),
        new Processors.ThreadsCommand(),
        new Processors.TopCommand(),
        new Processors.BellsCommand(),
        new Processors.GuardCommand(),
        new Processors.DmesgCommand(),
        new Processors.SleepCommand(),
        new Processors.StressCommand(),

        // System
        new General.MemoryCommand(),
        new General.DateCommand(Core.SystemClock.Set),
        new General.UptimeCommand(),
        new General.VersionCommand(),
        new Keyboard.KeymapCommand(),
        new Firmware.ShutdownCommand(),
        new Firmware.RebootCommand(),

        // Shell
        new General.HelpCommand(),
        new General.EchoCommand(),
        new General.ClearCommand(),
        new General.HistoryCommand(),
        new General.TimeCommand(),
        new General.SourceCommand(),
        new General.ExitCommand(),
        new General.JobsCommand(),
        new General.ForegroundCommand(),
        new General.WaitCommand(),
        General.SetCommand.Set,
        General.SetCommand.Export,
        new General.UnsetCommand(),
        new General.AliasCommand(),
        new General.UnaliasCommand(),

        // Scripts
        Scripts.TestCommand.Test,
        Scripts.TestCommand.Bracket,
        new Scripts.ReadCommand(),
        new Text.PrintCommand(),
        new Scripts.ShiftCommand(),
        new Scripts.LocalCommand(),
        new Scripts.ReturnCommand(),
        Scripts.LoopCommand.Break,
        Scripts.LoopCommand.Continue,
        new Scripts.EvaluateCommand(),
        Scripts.CommandCommand.Runner,
        Scripts.CommandCommand.Which,
        new Scripts.ShellCommand(),
        Files.PathPartCommand.BaseName,
        Files.PathPartCommand.DirectoryName,
        new General.StatusCommand("true", Running.ExitStatus.Success),
        new General.StatusCommand("false", Running.ExitStatus.Failure),
    ];
}
