using CosmosKernel.Abi;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Processes;

/// <summary>
/// A program and all that it starts, which count as one command: signals go to all, and it lasts until the last has ended.
/// </summary>
internal sealed class ProcessGroup
{
    // Guards the fields, and is pulsed when a member has ended.
    private readonly object _monitor = new();
    private readonly List<UserProcess> _members = [];
    private bool _isKilled;
    private bool _wasCutShort;

    private ProcessGroup()
    {
    }

    /// <summary>The process that was started first. Its exit code is the group's.</summary>
    public UserProcess Leader { get; private set; } = null!;

    /// <summary>
    /// Whether the kernel's own <c>Process.Start</c> began it, so that no command passes the terminal's signals on to it.
    /// </summary>
    public bool BelongsToKernel { get; private init; }

    /// <summary>What cancels the shell's job that it belongs to, by which the shell finds it again.</summary>
    public CancellationToken Job { get; private init; }

    /// <summary>
    /// A shell grants ports, kills any process and formats disks. So it is only for the programs that came with the kernel, and one from a
    /// disk does not get it by starting one of those.
    /// </summary>
    public bool MayStartShells { get; private set; } = true;

    public static ProcessGroup Start(Launch launch, Children? kernelChildren = null, CancellationToken job = default)
    {
        var group = new ProcessGroup { BelongsToKernel = kernelChildren is not null, Job = job };
        group.Leader = UserProcess.Start(launch, group, kernelChildren);
        return group;
    }

    /// <summary>Returns false once the group has been killed, so that a child cannot outrun that.</summary>
    public bool TryAdd(UserProcess process)
    {
        lock (_monitor)
        {
            _members.Add(process);
            MayStartShells &= process.ProgramPath.StartsWith(Launch.ShippedFolder + '/', StringComparison.Ordinal);
            return !_isKilled;
        }
    }

    public void Remove(UserProcess process, bool endedByItself)
    {
        lock (_monitor)
        {
            _members.Remove(process);
            _wasCutShort |= !endedByItself;
            Monitor.PulseAll(_monitor);
        }
    }

    public void Send(Signal signal)
    {
        UserProcess[] members;
        lock (_monitor)
        {
            members = [.. _members];
            _isKilled |= signal != Signal.WindowChanged && !Array.Exists(members, member => member.Signals.Catches(signal));
        }

        foreach (UserProcess member in members)
        {
            member.Send(signal);
        }
    }

    public int Wait()
    {
        lock (_monitor)
        {
            Waiting.Until(_monitor, () => _members.Count == 0, CancellationToken.None);
        }

        return Leader.ExitCode;
    }

    public void WaitFor(UserProcess member, CancellationToken cancellation)
    {
        lock (_monitor)
        {
            Waiting.Until(_monitor, () => !_members.Contains(member), cancellation);
        }
    }

    /// <summary>
    /// Waits, and passes on the terminal's Ctrl+C and resizing. Ctrl+\ kills in any mode, so that no program can keep the terminal.
    /// What a program that was cut short left switched on there is switched off.
    /// </summary>
    public int WaitInForeground(TerminalSession terminal)
    {
        void Forward(BreakSignal signal) => Send(signal == BreakSignal.Interrupt ? Signal.Interrupt : Signal.Kill);
        void ForwardSize() => Send(Signal.WindowChanged);

        bool signalledBreak = terminal.Input.SignalsBreak;
        terminal.Input.Signalled += Forward;
        terminal.Resized += ForwardSize;
        using (terminal.Input.KeepQuitASignal())
        {
            // A Ctrl+C that came while the program was being loaded has reached only the shell.
            if (Job.IsCancellationRequested)
            {
                Send(Signal.Interrupt);
            }

            Wait();
        }

        terminal.Input.Signalled -= Forward;
        terminal.Resized -= ForwardSize;
        terminal.Input.SignalsBreak = signalledBreak;
        if (_wasCutShort)
        {
            terminal.RestoreModes();
        }

        return Leader.ExitCode;
    }
}
