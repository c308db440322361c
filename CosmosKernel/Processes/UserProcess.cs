using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Loading;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Processes.Services;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>The managed half of a ring-3 process: its files, its signals, its ports and its children. The nucleus has its memory and threads.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The token source has no timer and no wait handle.")]
internal sealed unsafe class UserProcess
{
    public const int MaxDescriptors = 256;

    /// <summary>Added to a signal's number to make the exit code of a process that it ended.</summary>
    public const int SignalledExitCode = 128;

    private const int StandardError = 2;

    private readonly CancellationTokenSource _ended = new();
    private readonly Lock _portsLock = new();
    private readonly VirtualPath _path;

    private UserProcess(int id, Launch launch, SharedImage? image, ProcessGroup group, UserProcess? parent)
    {
        (Id, Image, Group, Parent, _path) = (id, image, group, parent, launch.Path);
        Name = launch.Path.Names[^1];
        CommandLine = string.Join(' ', [Name, .. launch.Arguments.Skip(1)]);
    }

    public int Id { get; }

    public string Name { get; }

    public string CommandLine { get; }

    public SharedImage? Image { get; }

    public ProcessGroup Group { get; }

    public UserProcess? Parent { get; }

    public FileContext Files { get; } = new(Volumes.Tree, MaxDescriptors);

    public SignalBox Signals { get; } = new();

    public Children Children { get; } = new();

    public PortSet Ports { get; private set; } = PortSet.Empty;

    /// <summary>Cancelled when the process has ended, which frees the kernel threads that wait on its behalf.</summary>
    public CancellationToken Ended => _ended.Token;

    public int ExitCode { get; private set; }

    /// <summary>The last failure of one of its calls, for its exception's message.</summary>
    public FileSystemException? LastError { get; set; }

    /// <summary>Its calls that kernel threads are serving now.</summary>
    public int CallsInProgress;

    /// <summary>Fails with a <see cref="FileSystemException"/> that says why.</summary>
    public static UserProcess Start(Launch launch, ProcessGroup group, UserProcess? parent)
    {
        launch.Ports.RequireUnowned(PortOwners.All);
        using FileHandle file = Volumes.Tree.Open(launch.Path, FileMode.Open, FileAccess.Read);
        var program = ProgramFile.Read(file.Read, file.Status.Length);
        ServicePool.EnsureStarted();

        UserProcess process = Create(launch, SharedImage.TryAcquire(file, program), group, parent);
        try
        {
            parent?.Children.Add(process);
            bool mayStart = group.TryAdd(process);
            process.Files.ChangeDirectory(launch.Directory);
            for (int descriptor = 0; descriptor < launch.StandardFiles.Count; descriptor++)
            {
                process.Files.Descriptors.SetStandard(descriptor, launch.StandardFiles[descriptor]);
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
            parent?.Children.Forget(process);
            process.Send(Signal.Kill);
            throw;
        }
    }

    /// <summary>A signal that the process does not catch ends it, wherever its threads are.</summary>
    public void Send(Signal signal)
    {
        if (!Signals.TryDeliver(signal) && signal is not (Signal.None or Signal.ChildEnded))
        {
            NucleusGate.Call(NucleusCall.KillProcess, Id, SignalledExitCode + (int)signal);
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
            Image?.Release();
            Files.Descriptors.CloseAll();
            Parent?.Children.MarkEnded(this);
            Parent?.Send(Signal.ChildEnded);
            Group.Remove(this, endedByItself: report->Reason == EndReason.Exited);
        }
    }

    // Once a process is listed, its Finish releases the image.
    private static UserProcess Create(Launch launch, SharedImage? image, ProcessGroup group, UserProcess? parent)
    {
        try
        {
            return ProcessList.Add(id => new UserProcess(id, launch, image, group, parent));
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
            long result = NucleusGate.Call(NucleusCall.SetPorts, Id, (long)bitmap, length);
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
            using (Platform.Terminal.ConsoleReads.CancelOn(Ended))
            {
                error.File.Write(Encoding.UTF8.GetBytes($"{Name}: {cause}\n"));
            }
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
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
