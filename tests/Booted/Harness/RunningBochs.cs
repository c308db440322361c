using System.Diagnostics;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Bochs, watched through its log and examined through its debugger.</summary>
internal sealed partial class RunningBochs : RunningEmulator
{
    /// <summary>Where Bochs's display has its frame buffer.</summary>
    private const uint FrameBuffer = 0xE0000000;

    private readonly string[] _disks;
    private int _resetsSeen = 1;

    public RunningBochs(MachineSpec spec)
    {
        _disks = spec.Disks;
        using var serial = new LoopbackPort();
        var machine = new MachineSettings(spec.Image) { Cpus = spec.Cpus, MemoryMB = spec.MemoryMB, Disks = spec.Disks, Headless = true };
        Start(new Bochs().Prepare(machine, Scratch.FullName, serial.Listener, spec.Extra));
        SerialPort = Accept(serial.Listener.Server);
    }

    public override PowerEvent Power
    {
        get
        {
            bool exited = Process.HasExited;
            string log = Log;
            return log.Contains(Bochs.PowerOffMessage, StringComparison.Ordinal) ? PowerEvent.PowerOff
                : Reset().Count(log) > _resetsSeen ? PowerEvent.Reset
                : exited ? PowerEvent.EmulatorExit
                : PowerEvent.None;
        }
    }

    private string Log
    {
        get
        {
            string path = Path.Combine(Scratch.FullName, Bochs.LogFile);
            using var log = new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return log.ReadToEnd();
        }
    }

    public override void AcknowledgeReset() => _resetsSeen = Reset().Count(Log);

    public override IEnumerable<CpuState> StopCpus()
    {
        // Bochs prints the position of every CPU as it exits.
        Debug("quit");
        Process.WaitForExit(Patience.Limit);
        return Position().Matches(Messages).GroupBy(line => line.Groups["cpu"].Value).Select(lines => lines.Last())
            .Select(line => new CpuState(line.Value, [Convert.ToUInt64(line.Groups["address"].Value, 16)]));
    }

    public override Screenshot TakeScreenshot()
    {
        Patience.Until(() => Process.HasExited || VideoMode().IsMatch(Log));
        Match mode = VideoMode().Matches(Log).LastOrDefault() ?? throw new IOException("Bochs shows no 32-bit frame buffer.");
        int width = int.Parse(mode.Groups[1].Value), height = int.Parse(mode.Groups[2].Value);
        string dump = Debug($"xp /{width * height}wx 0x{FrameBuffer:x}", "continue");
        return new Screenshot(width, height, [.. Pixel().Matches(dump).Select(pixel => Convert.ToInt32(pixel.Groups[1].Value, 16))]);
    }

    public override void Dispose()
    {
        base.Dispose();
        Bochs.Unlock(_disks);
    }

    [GeneratedRegex(@"bx_pc_system_c::Reset\(")]
    private static partial Regex Reset();

    [GeneratedRegex(@"^\((?<cpu>\d+)\)\S* \S+ [0-9a-f]{4}:(?<address>[0-9a-f]+)[^;\n]*", RegexOptions.Multiline)]
    private static partial Regex Position();

    [GeneratedRegex(@"VBE enabling x (\d+), y (\d+), bpp 32")]
    private static partial Regex VideoMode();

    [GeneratedRegex(@"\t0x[0-9a-f]{2}([0-9a-f]{6})\b")]
    private static partial Regex Pixel();

    /// <summary>Breaks into the debugger, gives it the commands, and returns what it printed before it read the last.</summary>
    private string Debug(params string[] commands)
    {
        if (Process.HasExited || OperatingSystem.IsWindows())
        {
            return "";
        }

        int start = Messages.Length;
        using (Process interrupt = Process.Start("/bin/sh", ["-c", $"kill -INT {Process.Id}"]))
        {
            interrupt.WaitForExit();
        }

        Array.ForEach(commands, Process.StandardInput.WriteLine);
        Patience.Until(() => Process.HasExited || Messages.IndexOf($"> {commands[^1]}", start, StringComparison.Ordinal) >= 0);
        return Messages[start..];
    }
}
