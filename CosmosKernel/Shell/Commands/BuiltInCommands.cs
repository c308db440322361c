namespace CosmosKernel.Shell.Commands;

/// <summary>The one list of commands. <c>help</c> shows each group in this order.</summary>
internal static class BuiltInCommands
{
    public static Command[] Create() =>
    [
        // Files

        // Text

        // Disks

        // Programs
        new Programs.RunCommand(),
        new Programs.PsCommand(),
        new Programs.KillCommand(),
        new Programs.PortsCommand(),

        // Hardware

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
        new Firmware.ShutdownCommand(),
        new Firmware.RebootCommand(),

        // Shell
        new General.EchoCommand(),
    ];
}
