using CosmosKernel.Abi;
using CosmosKernel.Processes.Internet;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>
/// Which code answers which <see cref="ServiceCall"/>, for the kernel and for programs alike. To add a call, give it a number there, a
/// line here, and a row in <c>docs/system-calls.md</c>. A service keeps these rules:
/// <list type="bullet">
/// <item>It takes its arguments through the <see cref="Request"/>, which checks them.</item>
/// <item>A failure that is to be expected is its result. It throws for a wrong argument and for a failing device.</item>
/// <item>It never waits for another program or for the user. It returns <see cref="Request.WaitFor"/>, and is tried again later.</item>
/// <item>What it leaves on the heap is charged to the process's <see cref="MemoryAccount"/>.</item>
/// </list>
/// </summary>
internal static class ServiceTable
{
    /// <summary>Makes one try of a call. No exception leaves it.</summary>
    public static long Try(ref Request request)
    {
        long result;
        try
        {
            result = request.Process.IsStopped ? ProcessServices.WaitForSignals(ref request) : Dispatch(ref request);
        }
        catch (Exception error)
        {
            result = request.Answer(Describe(error));
        }

        if (result is < 0 and not ServiceRequest.MustWait)
        {
            request.Process.Failures.Keep(request.Thread, (FileError)(-result), request.Words);
        }

        return result;
    }

    public static Refusal Describe(Exception error) => error switch
    {
        FileSystemException failure => new(failure.Error, failure.Message),
        OutOfMemoryException => new(FileError.OutOfMemory),
        OperationCanceledException => new(FileError.Canceled),
        ThreadInterruptedException => new(FileError.Interrupted),
        ArgumentException or OverflowException => new(FileError.InvalidArgument, error.Message),
        _ => new(FileError.InputOutput, error.Message),
    };

    private static long Dispatch(ref Request request) => request.Call switch
    {
        ServiceCall.Open => PathServices.Open(ref request),
        ServiceCall.Close => DescriptorServices.Close(ref request),
        ServiceCall.Duplicate => request.Files.Descriptors.Duplicate(request[0]),
        ServiceCall.Read => TransferServices.Read(ref request),
        ServiceCall.Write => TransferServices.Write(ref request),
        ServiceCall.Seek => FileServices.Seek(ref request),
        ServiceCall.Flush => FileServices.Flush(ref request),
        ServiceCall.SetLength => FileServices.SetLength(ref request),
        ServiceCall.RequireRoom => FileServices.RequireRoom(ref request),
        ServiceCall.Lock => FileServices.Lock(ref request),
        ServiceCall.CopyFile => FileServices.Copy(ref request),
        ServiceCall.GetStatus => StatusServices.Get(ref request),
        ServiceCall.SetStatus => StatusServices.Set(ref request),
        ServiceCall.RemoveFile => request.Answer(request.Files.Tree.TryRemove(request.Path(0), FileKind.Regular)),
        ServiceCall.Rename => PathServices.Rename(ref request),
        ServiceCall.CreateDirectory => request.Answer(request.Files.Tree.TryCreateDirectory(request.Path(0))),
        ServiceCall.RemoveDirectory => request.Answer(request.Files.Tree.TryRemove(request.Path(0), FileKind.Directory)),
        ServiceCall.ChangeDirectory => request.Answer(request.Files.TryChangeDirectory(request.Path(0))),
        ServiceCall.ResolvePath => request.WriteText(2, request.Path(0).ToString()),
        ServiceCall.OpenDirectory => PathServices.OpenDirectory(ref request),
        ServiceCall.ReadDirectory => PathServices.ReadDirectory(ref request),
        ServiceCall.CreateTemporary => PathServices.CreateTemporary(ref request),
        ServiceCall.GetMount => StatusServices.GetMount(ref request),
        ServiceCall.GetVolume => StatusServices.GetVolume(ref request),
        ServiceCall.CreatePipe => DescriptorServices.CreatePipe(ref request),
        ServiceCall.GetErrorText =>
            request.Process.Failures.Take(request.Thread, request[0]) is { } words ? request.WriteText(1, words) : 0,
        ServiceCall.Poll => ReadinessServices.Poll(ref request),
        ServiceCall.GetOption => DescriptorServices.GetOption(ref request),
        ServiceCall.SetOption => DescriptorServices.SetOption(ref request),
        ServiceCall.CreateEventPort => ReadinessServices.CreatePort(ref request),
        ServiceCall.WatchDescriptor => ReadinessServices.Watch(ref request),
        ServiceCall.TakeEvents => ReadinessServices.TakeEvents(ref request),
        ServiceCall.CreateChangeQueue => WatchServices.CreateQueue(ref request),
        ServiceCall.WatchDirectory => WatchServices.Watch(ref request),
        ServiceCall.UnwatchDirectory => WatchServices.Unwatch(ref request),
        ServiceCall.GetTerminal => TerminalServices.Describe(ref request),
        ServiceCall.ReadKeys => TerminalServices.ReadKeys(ref request),
        ServiceCall.SetSignalsBreak => TerminalServices.SetSignalsBreak(ref request),
        ServiceCall.CreateTerminal => TerminalServices.Create(ref request),
        ServiceCall.ResizeTerminal => TerminalServices.Resize(ref request),
        ServiceCall.CatchSignal => ProcessServices.CatchSignal(ref request),
        ServiceCall.WaitForSignal => ProcessServices.WaitForSignal(ref request),
        ServiceCall.StartChild => ProcessServices.StartChild(ref request),
        ServiceCall.FindEndedChild => ProcessServices.FindEndedChild(ref request),
        ServiceCall.SendSignal => ProcessServices.SendSignal(ref request),
        ServiceCall.GetProgramPath => ProcessServices.GetProgramPath(ref request),
        ServiceCall.GetScheduling => SchedulingServices.Get(ref request),
        ServiceCall.SetScheduling => SchedulingServices.Set(ref request),
        ServiceCall.StartShell => ShellServices.Start(ref request),
        ServiceCall.HangUpShell => ShellServices.HangUp(ref request),
        ServiceCall.CreateSocket => SocketServices.Create(ref request),
        ServiceCall.Bind or ServiceCall.Listen or ServiceCall.Accept or ServiceCall.Connect or ServiceCall.Shutdown
            or ServiceCall.GetAddress or ServiceCall.Receive or ServiceCall.SendMessage or ServiceCall.ReceiveMessage
            or ServiceCall.Disconnect or ServiceCall.ChangeGroup => SocketServices.Use(ref request),
        ServiceCall.LookUpName or ServiceCall.LookUpAddress => NetworkServices.LookUp(ref request),
        ServiceCall.GetInterface => NetworkServices.GetInterface(ref request),
        ServiceCall.WatchNetwork => request.Files.Descriptors.Add(new NetworkWatch()),
        _ => request.Answer(new Refusal(FileError.NoSuchCall)),
    };
}
