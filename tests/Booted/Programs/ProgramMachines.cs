namespace CosmosKernel.Tests.Booted.Programs;

/// <summary>The test kernel has <c>/bin/probe</c> (tests/Probe), which misbehaves on request.</summary>
internal static class ProgramMachines
{
    public static Machine WithProbe(Emulator emulator = Emulator.Qemu) =>
        SharedMachines.Get(new() { Image = Images.TestKernel, Emulator = emulator, Cpus = emulator == Emulator.Qemu ? 4 : 2, MemoryMB = emulator == Emulator.Qemu ? 256 : 64 });

    /// <summary>Runs a line, and returns its output with its status on a last line.</summary>
    public static string RunWithStatus(this Machine machine, string line) => machine.Run($"{line}; echo $?");

    /// <summary>Starts a job, waits for a word from it, and returns the id of the newest process.</summary>
    public static int StartJob(this Machine machine, string line, string word)
    {
        machine.Enter($"{line} &");
        machine.WaitFor(new System.Text.RegularExpressions.Regex($@"\b{word}\n"));
        machine.Send("\r");
        return int.Parse(machine.Settle("ps").Split('\n').Last(row => row.Contains("probe", StringComparison.Ordinal) && char.IsAsciiDigit(row.TrimStart()[0])).TrimStart().Split(' ')[0]);
    }

    /// <summary>Runs a line when a job's output may have put the prompts out of step.</summary>
    private static string Settle(this Machine machine, string line)
    {
        machine.Enter("echo in step");
        machine.WaitFor("in step\n");
        machine.WaitForPrompt();
        return machine.Run(line);
    }
}
