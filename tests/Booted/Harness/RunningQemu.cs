using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>QEMU, driven through its machine protocol (QMP).</summary>
internal sealed partial class RunningQemu : RunningEmulator
{
    private const int DeepestCallStack = 24;

    private readonly BlockingCollection<JsonNode> _replies = [];
    private readonly Lock _requestLock = new();
    private readonly StreamWriter _requests;
    private readonly Thread _reader;
    private volatile PowerEvent _power;

    public RunningQemu(MachineSpec spec)
    {
        var qemu = new Qemu();
        using Socket serial = Listen(spec.Network), control = Listen(spec.Network);
        ProcessStartInfo start = qemu.Program.StartInfo(
        [
            "-accel", Accelerators.Choose(null), "-machine", spec.Chipset, "-cpu", spec.CpuModel,
            "-smp", spec.Topology ?? $"{spec.Cpus}", "-m", $"{spec.MemoryMB}",
            .. Medium(spec), .. spec.Disks.SelectMany(Qemu.IdeDisk), .. spec.Uefi ? qemu.UefiFirmware() : [],
            "-nic", "none", "-display", "none", "-S", "-no-shutdown", .. spec.BootsAfterReset ? (string[])[] : ["-no-reboot"],
            "-chardev", Connection("com1", serial), .. spec.Extra.Contains("-serial") ? (string[])[] : ["-serial", "chardev:com1"],
            "-chardev", Connection("control", control), "-mon", "chardev=control,mode=control",
            .. spec.Extra,
            .. spec.Network is null ? (string[])[] : ["-netdev", spec.Network.Netdev],
            .. spec.Network is null ? (string[])[] : ["-device", $"{spec.Card},netdev={TestNetwork.Id},romfile="],
        ]);
        Start(spec.Network?.Inside(start) ?? start);
        SerialPort = Accept(serial);
        NetworkStream channel = Accept(control);
        _requests = new StreamWriter(channel) { AutoFlush = true };
        _reader = new Thread(() => ReadControl(channel)) { IsBackground = true };
        _reader.Start();
        Execute("qmp_capabilities");
        if (spec.StartsUnplugged)
        {
            SetLink(isUp: false);
        }

        Execute("cont");
    }

    public override PowerEvent Power => _power;

    public JsonNode Execute(string command, JsonObject arguments = null)
    {
        using Lock.Scope oneAtATime = _requestLock.EnterScope();
        try
        {
            _requests.WriteLine(new JsonObject { ["execute"] = command, ["arguments"] = arguments ?? [] }.ToJsonString());
        }
        catch (IOException)
        {
            // QEMU has gone, which the missing reply reports with its last words.
        }

        if (!_replies.TryTake(out JsonNode reply, Patience.Limit))
        {
            Process.WaitForExit(TimeSpan.FromSeconds(1));
            throw new IOException($"QEMU did not answer '{command}':\n{Messages}");
        }

        return reply["return"] ?? throw new IOException($"QEMU refused '{command}': {reply["error"]}");
    }

    public string Monitor(string command, int cpu = 0) =>
        (string)Execute("human-monitor-command", new() { ["command-line"] = command, ["cpu-index"] = cpu });

    public void SetLink(bool isUp) => Execute("set_link", new() { ["name"] = TestNetwork.Id, ["up"] = isUp });

    public override void AcknowledgeReset() => _power = PowerEvent.None;

    public override IEnumerable<CpuState> StopCpus()
    {
        Execute("stop");
        foreach (int cpu in Execute("query-cpus-fast").AsArray().Select(entry => (int)entry["cpu-index"]))
        {
            MatchCollection registers = Register().Matches(Monitor("info registers", cpu));
            ulong Value(string name) =>
                Hex(registers.First(found => found.Groups["name"].Value.EndsWith(name, StringComparison.Ordinal)).Groups["value"].Value);

            List<ulong> stack = [Value("IP")];
            ulong frame = Value("BP");
            while (frame != 0 && stack.Count < DeepestCallStack
                && Word().Matches(Monitor($"x /2gx 0x{frame:x}", cpu)) is [var caller, var address])
            {
                frame = Hex(caller.Value);
                stack.Add(Hex(address.Value));
            }

            yield return new CpuState(string.Join(' ', registers), stack);
        }
    }

    public override Screenshot TakeScreenshot()
    {
        string file = Path.Combine(Scratch.FullName, "screen.ppm");
        Execute("screendump", new() { ["filename"] = file });
        return Screenshot.FromPpm(File.ReadAllBytes(file));
    }

    public override void Dispose()
    {
        base.Dispose();
        _reader?.Join();
        _requests?.Dispose();
        _replies.Dispose();
    }

    private static ulong Hex(string digits) => Convert.ToUInt64(digits, 16);

    private static Socket Listen(TestNetwork network)
    {
        Socket listener = network?.CreateSocket() ?? new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Listen();
        return listener;
    }

    private static string Connection(string name, Socket listener) =>
        $"socket,id={name},host={IPAddress.Loopback},port={((IPEndPoint)listener.LocalEndPoint).Port},nodelay=on";

    private static string[] Medium(MachineSpec spec)
    {
        string[] drive = ["-drive", $"file={Qemu.Escape(spec.Image)},format=raw,if=none,id=boot,snapshot=on"];
        return spec.Medium switch
        {
            BootMedium.Cd => [.. Qemu.IdeCd(spec.Image), "-boot", "d"],
            BootMedium.CdAsPrimaryMaster => [.. Qemu.IdeCd(spec.Image, slot: 0), "-boot", "d", "-nodefaults", "-vga", "std"],
            BootMedium.Disk => [.. drive, "-device", "ide-hd,drive=boot,bus=ide.1,bootindex=0"],
            _ => [.. drive, "-device", "qemu-xhci", "-device", "usb-storage,drive=boot,bootindex=0"],
        };
    }

    [GeneratedRegex(@"\b(?<name>[RE](?:IP|SP|BP|FL)|HLT|CR2)=(?<value>[0-9a-f]+)")]
    private static partial Regex Register();

    [GeneratedRegex("0x[0-9a-f]{16}")]
    private static partial Regex Word();

    private void ReadControl(Stream channel)
    {
        using var lines = new StreamReader(channel, leaveOpen: true);
        try
        {
            while (lines.ReadLine() is { } line)
            {
                JsonNode message = JsonNode.Parse(line);
                if (message["return"] is not null || message["error"] is not null)
                {
                    _replies.Add(message);
                }
                else if ((string)message["event"] is "SHUTDOWN" or "RESET" && (bool)message["data"]["guest"])
                {
                    _power = (string)message["data"]["reason"] == "guest-shutdown" ? PowerEvent.PowerOff : PowerEvent.Reset;
                }
            }
        }
        catch (IOException)
        {
            // The connection ends this way when QEMU is killed.
        }

        _power = PowerEvent.EmulatorExit;
        _replies.CompleteAdding();
    }
}
