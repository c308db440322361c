using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>
/// One launch, as the keeper (see <see cref="TerminalBridge"/>) lives it. First <see cref="TakeOver"/> the disks from earlier launches.
/// Then a hypervisor starts its machine, attaches COM1 to <see cref="Console"/>, and calls <see cref="Attend"/>.
/// <para>
/// The machine is shut down when the user's process ends in any way, when the keeper gets a signal, and when a later launch wants one
/// of the claims. Only Ctrl+] pulls the plug at once.
/// </para>
/// </summary>
internal sealed partial class Session : IDisposable
{
    /// <summary>What comes down the lifeline for Ctrl+].</summary>
    public const byte PullPlugByte = 1;

    public const string HowToLeave = "To leave, type 'shutdown', or press Ctrl+].";

    private static readonly TimeSpan ShortInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>To ask VMware or VirtualBox about a machine is to start a program.</summary>
    private static readonly TimeSpan LongInterval = TimeSpan.FromSeconds(1);

    /// <summary>Longer than any <see cref="Shutdown"/>.</summary>
    private static readonly TimeSpan TakeOverLimit = TimeSpan.FromSeconds(90);

    private readonly TaskCompletionSource _ending = new();
    private readonly List<Claim> _claims = [];
    private readonly EndingSignals _signals;
    private IReadOnlyList<string> _disks = [];
    private volatile bool _isUrgent;

    public Session(string lifeline, bool isInputPiped)
    {
        if (!OperatingSystem.IsWindows())
        {
            // The terminal's signals would otherwise reach the emulator, which ends at once on them.
            _ = LeaveTerminalSession();
        }

        System.Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Console = new GuestConsole(isInputPiped);
        _signals = new EndingSignals(signal =>
        {
            signal.Cancel = true;
            _ending.TrySetResult();
        });
        new Thread(() => Watch(lifeline)) { IsBackground = true }.Start();
    }

    public GuestConsole Console { get; }

    /// <summary>Completes when the machine is no longer wanted.</summary>
    public Task Ending => _ending.Task;

    /// <summary>Has the launches that use any of these end their machines. Returns false if this one is ended meanwhile.</summary>
    /// <param name="folder">Holds the project's claims.</param>
    /// <param name="disks">The raw images.</param>
    /// <param name="machine">The folder of a machine that only one launch can use at a time, if there is one.</param>
    public bool TakeOver(string folder, IReadOnlyList<string> disks, string? machine)
    {
        _disks = disks;

        // In one order for all, so that no two launches wait for each other.
        foreach (string subject in disks.Append(machine).OfType<string>().Order(StringComparer.Ordinal))
        {
            var claim = new Claim(folder, subject);
            _claims.Add(claim);
            if (!claim.TryTake() && !WaitFor(claim, subject))
            {
                return false;
            }

            EndAbandonedEmulator(claim, subject);
        }

        new Thread(WatchClaims) { IsBackground = true }.Start();
        return !Ending.IsCompleted;
    }

    /// <summary>Starts an emulator, which the next launch will find and end should the keeper be killed.</summary>
    public ProcessSwitch StartEmulator(ProcessStartInfo start)
    {
        var emulator = new ProcessSwitch(Process.Start(start)!);
        string identity = emulator.Identity;
        _claims.ForEach(claim => claim.NoteEmulator(identity));
        return emulator;
    }

    /// <summary>Stays until the machine is off. Returns whether it went off by itself.</summary>
    /// <param name="power">The machine.</param>
    /// <param name="sign">Completes when the machine is probably going off.</param>
    /// <param name="isWatchedFromStart">COM1 has lost nothing, so a kernel that has not spoken there has no files to store.</param>
    public bool Attend(IPowerSwitch power, Task sign, bool isWatchedFromStart)
    {
        while (power.IsOn)
        {
            if (Ending.IsCompleted)
            {
                Shutdown.Run(power, _disks, () => _isUrgent || (isWatchedFromStart && !Console.HasKernelStarted && !sign.IsCompleted));
                return false;
            }

            _ = sign.IsCompleted ? Task.WaitAny([Ending], ShortInterval) : Task.WaitAny([Ending, sign], LongInterval);
        }

        return true;
    }

    /// <summary>Shuts down a machine of ours that runs without a launcher.</summary>
    public void End(IPowerSwitch power, string name)
    {
        if (power.IsOn)
        {
            System.Console.Error.WriteLine($"Shutting down {name}, which still runs.");
            Shutdown.Run(power, _disks, () => _isUrgent);
        }
    }

    public void Dispose()
    {
        _signals.Dispose();
        _claims.ForEach(claim => claim.Dispose());
    }

    [LibraryImport("libc", EntryPoint = "setsid")]
    private static partial int LeaveTerminalSession();

    private bool WaitFor(Claim claim, string subject)
    {
        System.Console.Error.WriteLine($"Shutting down the machine that still uses {subject}.");
        var waited = Stopwatch.StartNew();
        while (!claim.TryTake())
        {
            if (Ending.Wait(ShortInterval))
            {
                return false;
            }

            if (waited.Elapsed > TakeOverLimit)
            {
                throw new LaunchException($"An earlier launch does not let go of {subject}. End it, and run again.");
            }
        }

        return true;
    }

    private void EndAbandonedEmulator(Claim claim, string subject)
    {
        if (claim.AbandonedEmulator is not { } identity)
        {
            return;
        }

        using ProcessSwitch? emulator = ProcessSwitch.Find(identity);
        if (emulator is not null)
        {
            End(emulator, "the emulator of an earlier launch");
        }

        Bochs.Unlock([subject]);
    }

    private void Watch(string lifeline)
    {
        using var pipe = new AnonymousPipeClientStream(PipeDirection.In, lifeline);
        _isUrgent = pipe.ReadByte() == PullPlugByte;
        _ending.TrySetResult();
    }

    private void WatchClaims()
    {
        while (!Ending.Wait(ShortInterval))
        {
            if (_claims.Any(claim => claim.IsWanted))
            {
                System.Console.Error.WriteLine($"{Environment.NewLine}A new launch takes over, so this machine is shut down.");
                _ending.TrySetResult();
            }
        }
    }
}
