using System.Diagnostics;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>The two ways in which a host makes a machine stand still.</summary>
internal static class HostPause
{
    /// <summary>Stops QEMU's process, as a starved or sleeping host does. The machine's counters run on. Not on Windows.</summary>
    public static void Freeze(this Machine machine, TimeSpan length)
    {
        // A signal that stops one thread stops its whole process.
        string id = machine.Qemu.Execute("query-cpus-fast")[0]["thread-id"].ToString();
        Signal("STOP", id);
        Thread.Sleep(length);
        Signal("CONT", id);
    }

    /// <summary>Pauses the machine as a hypervisor's button does. Its counters stop, and only its CMOS clock runs on.</summary>
    public static void Pause(this Machine machine, TimeSpan length)
    {
        machine.Qemu.Execute("stop");
        Thread.Sleep(length);
        machine.Qemu.Execute("cont");
    }

    private static void Signal(string name, string id)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -{name} {id}"]);
        kill.WaitForExit();
        Assert.Equal(0, kill.ExitCode);
    }
}
