using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>
/// A booted image. Each wait on COM1 starts where the last one ended. A wait fails at once when the kernel panics or the
/// machine stops, and its failure shows the serial log and where each CPU stood.
/// </summary>
internal sealed partial class Machine : IDisposable
{
    private const string PanicMark = "KERNEL PANIC";
    private const string PanicEnd = "The system has stopped.";

    /// <summary>Slow enough for the keyboard's 16-byte queue, on a guest that gets little of the host's time.</summary>
    private static readonly TimeSpan KeyInterval = TimeSpan.FromMilliseconds(30);

    /// <summary>A machine that has stopped has said everything once COM1 has been silent this long.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(1);

    private readonly RunningEmulator _emulator;
    private int _position;

    private Machine(MachineSpec spec)
    {
        Assert.True(File.Exists(spec.Image), $"{spec.Image} has not been built.");
        Spec = spec;
        _emulator = spec.Emulator == Emulator.Qemu ? new RunningQemu(spec) : new RunningBochs(spec);
        Serial = new SerialLog(_emulator.SerialPort);
    }

    public MachineSpec Spec { get; }

    public SerialLog Serial { get; }

    /// <summary>Whether the last thing on COM1 is a prompt that has been waited for.</summary>
    public bool IsAtPrompt =>
        !HasFailed && _emulator.Power == PowerEvent.None && _position == Serial.Text.Length && FinalPrompt().IsMatch(Serial.Text);

    /// <summary>QEMU's monitor and machine protocol.</summary>
    public RunningQemu Qemu => _emulator as RunningQemu ?? throw new NotSupportedException("Only QEMU can do this.");

    private bool HasFailed { get; set; }

    /// <summary>Switches a machine on, and waits for nothing.</summary>
    public static Machine Start(MachineSpec spec) => new(spec);

    /// <summary>Switches a machine on, and waits for its prompt.</summary>
    public static Machine Boot(MachineSpec spec)
    {
        var machine = new Machine(spec);
        try
        {
            machine.WaitForPrompt();
            return machine;
        }
        catch
        {
            machine.Dispose();
            throw;
        }
    }

    /// <summary>Enters a command on COM1 and returns its output, with \n between lines and none at the end.</summary>
    public string Run(string command, TimeSpan? limit = null)
    {
        Enter(command);
        return WaitForPrompt(limit);
    }

    /// <summary>Enters a line on COM1, and waits only for its echo.</summary>
    public void Enter(string line)
    {
        // The echo of a long line may be broken at the screen's edge, so only a line feed after the whole of it is Enter's.
        static string Visible(string text) => string.Concat(text.Where(character => character > ' '));
        Send(line);
        Wait($"the echo of '{line}'", () => Visible(Serial.Text[_position..]).Contains(Visible(line), StringComparison.Ordinal));
        _position = Serial.Text.Length;
        Send("\r");
        WaitFor("\n");
    }

    /// <summary>Sends text to COM1 as it is. Enter is \r, and Ctrl+C is \x03.</summary>
    public void Send(string text) => _emulator.SerialPort.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Types on the PS/2 keyboard. Enter is \n.</summary>
    public void Type(string text) => Press([.. text.Select(Keyboard.ChordFor)]);

    /// <summary>Presses and releases keys of the PS/2 keyboard, by QEMU's names: "up", "ctrl-c", "shift-pgup".</summary>
    public void Press(params string[] chords)
    {
        static JsonNode Event(string key, bool down) =>
            JsonNode.Parse($$"""
                { "type": "key", "data": { "down": {{(down ? "true" : "false")}}, "key": { "type": "qcode", "data": "{{key}}" } } }
                """);

        foreach (string[] keys in chords.Select(chord => chord.Split('-')))
        {
            JsonArray events = [.. keys.Select(key => Event(key, down: true)), .. keys.Reverse().Select(key => Event(key, down: false))];
            Qemu.Execute("input-send-event", new() { ["events"] = events });
            Thread.Sleep(KeyInterval);
        }
    }

    public void PressPowerButton() => Qemu.Execute("system_powerdown");

    /// <summary>Waits for text on COM1, and returns what came before it.</summary>
    public string WaitFor(string text, TimeSpan? limit = null) => WaitFor(new Regex(Regex.Escape(text)), limit);

    public string WaitFor(Regex pattern, TimeSpan? limit = null)
    {
        Match match = null;
        Wait($"/{pattern}/ on COM1", () => (match = pattern.Match(Serial.Text, _position)).Success, limit);
        string before = Serial.Text[_position..match.Index];
        _position = match.Index + match.Length;
        return before;
    }

    public string WaitForPrompt(TimeSpan? limit = null) => WaitFor(Prompt(), limit).TrimEnd('\n');

    /// <summary>Waits for a panic, and returns its report from the first line on.</summary>
    public string WaitForPanic()
    {
        WaitFor(PanicMark);
        return PanicMark + WaitFor(PanicEnd);
    }

    public void WaitForPowerOff() => Wait("power-off", () => _emulator.Power == PowerEvent.PowerOff);

    public void WaitForReset()
    {
        Wait("a reset", () => _emulator.Power == PowerEvent.Reset);
        if (Spec.BootsAfterReset && Spec.Emulator == Emulator.Qemu)
        {
            // On the pc machine SeaBIOS restores its own image and resets once more, before the kernel speaks again.
            int length = Serial.Text.Length;
            Patience.Until(() => !string.IsNullOrWhiteSpace(Serial.Text[length..]));
        }

        if (Spec.BootsAfterReset || Spec.Emulator == Emulator.Bochs)
        {
            _emulator.AcknowledgeReset();
        }
    }

    public Screenshot TakeScreenshot() => _emulator.TakeScreenshot();

    /// <summary>Waits until the screen, drawn with the console font, shows the text.</summary>
    public Screenshot WaitForScreen(string text) =>
        WaitForScreen(screen => screen.ReadText().Contains(text, StringComparison.Ordinal), $"'{text}' on the screen");

    public Screenshot WaitForScreen(Func<Screenshot, bool> condition, string what = "the screen to change")
    {
        Screenshot screen = null;
        Wait(what, () => condition(screen = TakeScreenshot()));
        return screen;
    }

    /// <summary>Waits for any condition, and fails as the other waits do.</summary>
    public void Wait(string what, Func<bool> condition, TimeSpan? limit = null)
    {
        bool met = false;
        Patience.Until(() => (met = condition()) || Obstacle() is not null, limit);
        if (met)
        {
            return;
        }

        // The machine's last words may still be on their way.
        string obstacle = Obstacle();
        if (obstacle is not null)
        {
            WaitForSilence();
        }

        if (obstacle is null || !condition())
        {
            HasFailed = true;
            string report = FailureReport.Describe(Spec, _emulator, Serial);
            Assert.Fail($"While waiting for {what}, {obstacle ?? "the time ran out"}.\n{report}");
        }
    }

    /// <summary>Pulls the plug.</summary>
    public void Dispose() => _emulator.Dispose();

    [GeneratedRegex(@"cosmos:/[^\n>]*> ")]
    private static partial Regex Prompt();

    [GeneratedRegex(@"cosmos:/[^\n>]*> \z", RegexOptions.RightToLeft)]
    private static partial Regex FinalPrompt();

    [GeneratedRegex("^" + PanicMark, RegexOptions.Multiline)]
    private static partial Regex Panic();

    private string Obstacle()
    {
        if (_emulator.AcceleratorFailure is { } failure)
        {
            return $"the accelerator failed ({failure}); {Accelerators.Variable}={Accelerators.None} tests without it";
        }

        return Panic().IsMatch(Serial.Text, _position) ? "the kernel panicked" : _emulator.Power switch
        {
            PowerEvent.PowerOff => "the machine powered off",
            PowerEvent.Reset => "the machine reset (a triple fault, unless it was asked to)",
            PowerEvent.EmulatorExit => "the emulator exited",
            _ => null,
        };
    }

    private void WaitForSilence() => Patience.Until(() =>
    {
        int length = Serial.Text.Length;
        Thread.Sleep(Silence);
        return Serial.Text.Length == length;
    });
}
