using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Processes.Services;
using CosmosKernel.Processes.SystemFolders;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Processes;

/// <summary>The kernel as a maker of system calls. It answers them itself, on the calling thread, and no signal ends it.</summary>
internal sealed unsafe class KernelProcess(FileContext files) : ServedProcess(KernelId, files)
{
    public const int KernelId = 1;

    private bool _hearsTerminal;

    public static KernelProcess Instance => Holder.Instance;

    public override string Name => "kernel";

    public override string ProgramPath => "/cdrom/boot/kernel.bin";

    public override string ShownArguments => Name + '\0';

    public override (ulong Start, ulong End) Code => (LoadedImage.Start(), LoadedImage.End());

    /// <summary>What <c>Plugs/Bcl</c> calls in place of a program's <c>syscall</c>.</summary>
    [UnmanagedCallersOnly(EntryPoint = "service_call")]
    public static long Enter(ServiceCall call, long first, long second, long third, long fourth, long fifth) =>
        Instance.Call(call, first, second, third, fourth, fifth);

    /// <summary>Returns when the call is done, however long that takes.</summary>
    [SkipLocalsInit]
    public long Call(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0, long fifth = 0)
    {
        ServiceRequest raw;
        raw.Call = call;
        raw.Thread = Environment.CurrentManagedThreadId;
        raw.PathLength = 0;
        raw.ReplyAddress = 0;
        raw.Arguments[0] = first;
        raw.Arguments[1] = second;
        raw.Arguments[2] = third;
        raw.Arguments[3] = fourth;
        raw.Arguments[4] = fifth;
        var request = new Request(this, &raw, waiter: null);
        long result;
        do
        {
            result = ServiceTable.Try(ref request);
        }
        while (result == ServiceRequest.MustWait && TryPause(ref request, out result));

        ((BlockedThread?)request.BegunWaiter)?.Return();
        if (!request.ReplyBytes.IsEmpty)
        {
            request.ReplyBytes.CopyTo(new Span<byte>((void*)raw.ReplyAddress, request.ReplyBytes.Length));
        }

        return result;
    }

    public override CallerBuffer Buffer(long address, int length) => new(new Span<byte>((void*)address, length));

    public override Waiter CreateWaiter(int thread) => BlockedThread.Rent();

    public override void Send(Signal signal) => Signals.TryDeliver(signal);

    public override bool MayControl(UserProcess other) => true;

    public override void Catch(Signal signal, bool catches)
    {
        if (signal is Signal.Interrupt or Signal.Quit)
        {
            HearTerminal();
        }

        base.Catch(signal, catches);
    }

    public override UserProcess StartChild(Launch launch)
    {
        HearTerminal();
        return ProcessGroup.Start(launch, Children).Leader;
    }

    private static bool TryPause(ref Request request, out long failure)
    {
        // The threads that wait for these serve the whole kernel, whichever command happened to start them.
        bool servesAll = request.Call is ServiceCall.TakeEvents or ServiceCall.WaitForSignal;
        failure = 0;
        try
        {
            ((BlockedThread)request.Waiter).Pause(servesAll ? CancellationToken.None : ConsoleReads.Cancellation);
            return true;
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException or ThreadInterruptedException)
        {
            (request.Waiter.File as TerminalFile)?.DropUnfinishedLine();
            failure = ServiceTable.Describe(error).Error.ToResult();
            return false;
        }
    }

    private void HearTerminal()
    {
        if (!Interlocked.Exchange(ref _hearsTerminal, true))
        {
            KernelConsole.Session.Input.Signalled += OnBreak;
        }
    }

    // As on Linux, the key reaches those who share the terminal: the kernel, and the programs that it has started itself.
    private void OnBreak(BreakSignal key)
    {
        Send((Signal)key);
        foreach (ProcessGroup group in ProcessList.All.Select(process => process.Group).Where(group => group.BelongsToKernel).Distinct())
        {
            group.Send((Signal)key);
        }
    }

    private static class Holder
    {
        public static readonly KernelProcess Instance = new(FileContext.Kernel);

        static Holder() => Volumes.Tree.Mounts.AddUnlisted([DeviceFolder.Create(), ProcessFolder.Create(), .. NetworkFolders.Create()]);
    }
}
