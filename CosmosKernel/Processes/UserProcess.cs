using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Processes.Loading;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Processes.Services;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>The managed half of a ring-3 process. The nucleus has its memory and threads.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The token source has no timer and no wait handle.")]
internal sealed unsafe class UserProcess : ServedProcess
{
    /// <summary>Added to a signal's number to make the exit code of a process that it ended.</summary>
    public const int SignalledExitCode = 128;

    private const int StandardError = 2;
    private const int MostArgumentsShown = 1024;

    private readonly CancellationTokenSource _ended = new();
    private readonly Lock _portsLock = new();
    private readonly Children? _siblings;
    private readonly VirtualPath _path;

    private UserProcess(int id, Launch launch, ulong end, SharedImage? image, ProcessGroup group, Children? siblings)
        : base(id, new FileContext(Volumes.Tree, ProgramAccounts.Open()))
    {
        Image = image;
        Group = group;
        _siblings = siblings;
        _path = launch.Path;
        Name = launch.Path.Names[^1];
        Code = (ProgramLayout.Start, end);
        StartedAt = NucleusGate.Call(NucleusCall.ReadClock);
        string arguments = string.Join('\0', [Name, .. launch.Arguments.Skip(1)]);
        ShownArguments = arguments[..Math.Min(arguments.Length, MostArgumentsShown)] + '\0';
    }

    public override string Name { get; }

    public override string ProgramPath => _path.ToString();

    public override string ShownArguments { get; }

    public override (ulong Start, ulong End) Code { get; }

    public string CommandLine => ShownArguments[..^1].Replace('\0', ' ');

    public SharedImage? Image { get; }

    public ProcessGroup Group { get; }

    public override int? ParentId => _siblings?.ParentId;

    public PortSet Ports { get; private set; } = PortSet.Empty;

    public SleepingCalls SleepingCalls { get; } = new();

    public override CancellationToken Ended => _ended.Token;

    public int ExitCode { get; private set; }

    /// <summary>Fails with a <see cref="FileSystemException"/> that says why.</summary>
    public static UserProcess Start(Launch launch, ProcessGroup group, Children? siblings)
    {
        launch.Ports.RequireUnowned(PortOwners.All);
        using FileHandle file = Volumes.Tree.Open(launch.Path, FileMode.Open, FileAccess.Read);
        var program = ProgramFile.Read(file.Read, file.Status.Length);
        Servers.EnsureStarted();

        UserProcess process = Create(launch, program.End, SharedImage.TryAcquire(file, program), group, siblings);
        try
        {
            siblings?.Add(process.Id);
            bool mayStart = group.TryAdd(process);
            process.Files.TryChangeDirectory(launch.Directory).ThrowIfRefused();
            foreach ((int descriptor, OpenFile inherited) in launch.StandardFiles.Index().Concat(launch.OtherFiles))
            {
                process.Files.Descriptors.Inherit(descriptor, inherited);
            }

            process.SetPorts(launch.Ports);
            if (!mayStart)
            {
                throw new FileSystemException(FileError.Canceled, "The command is being killed");
            }

            ProgramLoader.Start(process, program, launch);
            return process;
        }
        catch
        {
            siblings?.Forget(process.Id);
            process.Send(Signal.Kill);
            throw;
        }
    }

    public override CallerBuffer Buffer(long address, int length) => new(Id, address, length);

    public override Waiter CreateWaiter(int thread) => new SleepingCaller(thread, Files.Account);

    public override UserProcess StartChild(Launch launch) => Start(launch, Group, Children);

    public override bool MayControl(UserProcess other) => other.Group == Group;

    /// <summary>A signal that the process does not catch ends it, wherever its threads are.</summary>
    public override void Send(Signal signal)
    {
        if (signal is Signal.Stop or Signal.Continue)
        {
            IsStopped = signal == Signal.Stop;
            Signals.Wake();
        }

        bool isHarmless =
            signal is Signal.None or Signal.ChildEnded or Signal.Stop or Signal.Continue or Signal.UrgentData or Signal.WindowChanged;
        if (!Signals.TryDeliver(signal) && !isHarmless)
        {
            NucleusGate.Call(ProcessCall.Kill, Id, SignalledExitCode + (int)signal);
        }
    }

    /// <summary>Takes ports away. When this returns, no CPU lets the process use them.</summary>
    public void Revoke(PortSet ports)
    {
        lock (_portsLock)
        {
            SetPorts(Ports.Except(ports));
        }
    }

    /// <summary>Gives back all that the process had. The nucleus has ended its threads and freed its memory.</summary>
    public void Finish(EndReport* report)
    {
        ExitCode = report->Reason switch
        {
            EndReason.Exited or EndReason.Killed => report->ExitCode,
            EndReason.Aborted => SignalledExitCode + (int)Signal.Abort,
            _ => SignalledExitCode + (int)Signal.Fault,
        };
        try
        {
            _ended.Cancel();
            if (report->Reason is not (EndReason.Exited or EndReason.Killed))
            {
                Explain(EndDescription.Of(report, NameOfFunction));
            }
        }
        finally
        {
            SleepingCalls.Close();
            Children.Close();
            Image?.Release();
            Files.Descriptors.CloseAll();
            _siblings?.MarkEnded(Id, ExitCode);
            Group.Remove(this, endedByItself: report->Reason == EndReason.Exited);
        }
    }

    // Once a process is listed, its Finish releases the image.
    private static UserProcess Create(Launch launch, ulong end, SharedImage? image, ProcessGroup group, Children? siblings)
    {
        try
        {
            return ProcessList.Add(id => new UserProcess(id, launch, end, image, group, siblings));
        }
        catch
        {
            image?.Release();
            throw;
        }
    }

    private void SetPorts(PortSet ports)
    {
        fixed (byte* bitmap = ports.ToBitmap(out int length))
        {
            long result = NucleusGate.Call(ProcessCall.SetPorts, Id, (long)bitmap, length);
            Ports = result < 0 ? PortSet.Empty : ports;
            ProcessErrors.Check(result);
        }
    }

    private void Explain(string cause)
    {
        KernelLog.Write($"{Name} ({Id}): {cause.Split('\n')[0]}");
        try
        {
            using FileLease error = Files.Descriptors.Lease(StandardError);
            error.File.Write(CallerBuffer.Of(Encoding.UTF8.GetBytes($"{Name}: {cause}\n")));
        }
        catch (IOException)
        {
            // It has closed its error stream, or nobody reads that. The log has the line.
        }
    }

    private string? NameOfFunction(ulong address)
    {
        try
        {
            using FileHandle file = Volumes.Tree.Open(_path, FileMode.Open, FileAccess.Read);
            return ProgramFile.Read(file.Read, file.Status.Length).NameOfFunction(address);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
