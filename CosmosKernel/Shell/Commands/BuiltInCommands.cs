namespace CosmosKernel.Shell.Commands;

/// <summary>The one list of commands. <c>help</c> shows each group in this order.</summary>
internal static class BuiltInCommands
{
    public static Command[] Create() =>
    [
        // Files
        new General.ChangeDirectoryCommand(),
        new General.WorkingDirectoryCommand(),

        // Text
        new General.EditCommand(),

        // Disks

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
        new General.DateCommand(),
        new General.UptimeCommand(),
        new General.VersionCommand(),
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
        new General.StatusCommand("true", Running.ExitStatus.Success),
        new General.StatusCommand("false", Running.ExitStatus.Failure),
    ];
}
