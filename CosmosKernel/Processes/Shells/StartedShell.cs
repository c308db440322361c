using System.Diagnostics.CodeAnalysis;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Processes.Shells;

/// <summary>
/// A shell session, as the program that started it holds it. It runs on a kernel thread of its own. A read waits for its end and gives
/// the status as one byte. Closing hangs it up, so no session outlives its program.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer and no wait handle.")]
internal sealed class StartedShell : OpenFile
{
    public const int MostRunning = 32;

    /// <summary>Its thread, variables and history. What its commands take is the kernel's, as it is at the console.</summary>
    public const int Cost = 128 * 1024;

    private const int Running = -1;
    private const int Failed = 1;

    private static int s_running;

    private readonly CancellationTokenSource _hangUp = new();
    private readonly MemoryAccount _account;
    private volatile ShellLaunch? _launch;
    private volatile int _status = Running;

    private StartedShell(ShellLaunch launch, MemoryAccount account)
    {
        _launch = launch;
        _account = account;
    }

    /// <summary>
    /// Runs a session until it and its jobs have ended, and returns the status. The token hangs it up. The shell sets this, so a kernel
    /// that has none does not link it.
    /// </summary>
    public static Func<ShellLaunch, CancellationToken, int>? Runner { get; set; }

    public override Watchers Watchers { get; } = new();

    public override Readiness Readiness => _status == Running ? Readiness.None : Readiness.Readable;

    /// <summary>Returns the descriptor of the session, or throws and starts nothing.</summary>
    public static int Start(ShellLaunch launch, FileContext caller)
    {
        var shell = new StartedShell(launch, caller.Account);
        var thread = new Thread(shell.Run) { Name = "shell session", IsBackground = true };
        shell.Acquire(launch);
        int? descriptor = null;
        try
        {
            descriptor = caller.Descriptors.Add(shell);
            thread.UnsafeStart();
            return descriptor.Value;
        }
        catch
        {
            shell.Finish(launch, Failed);
            if (descriptor is not null)
            {
                caller.Descriptors.Close(descriptor.Value);
            }

            throw;
        }
    }

    /// <summary>Ends its commands, jobs and programs. It does not wait for that.</summary>
    public void HangUp()
    {
        _hangUp.CancelQuietly();
        _launch?.Terminal?.HangUp();
    }

    public override long Read(CallerBuffer target)
    {
        if (target.Length == 0)
        {
            return 0;
        }

        if (_status == Running)
        {
            return Results.WouldBlock;
        }

        target.Write((byte)_status);
        return sizeof(byte);
    }

    public override long Write(CallerBuffer source) => FileError.BadDescriptor.ToResult();

    protected override void Close() => HangUp();

    private void Acquire(ShellLaunch launch)
    {
        _account.Charge(Cost);
        if (Interlocked.Increment(ref s_running) > MostRunning)
        {
            Interlocked.Decrement(ref s_running);
            _account.Refund(Cost);
            throw new FileSystemException(FileError.WouldBlock, $"No more than {MostRunning} shell sessions can run at once");
        }

        for (int index = 0; index < launch.StandardFiles.Count; index++)
        {
            launch.StandardFiles[index].Retain();
        }
    }

    private void Run()
    {
        ShellLaunch launch = _launch!;
        int status = Failed;
        try
        {
            using CancellationTokenRegistration? link = launch.Terminal?.HungUp.Register(_hangUp.CancelQuietly);
            status = Runner!(launch, _hangUp.Token);
        }
        catch (Exception)
        {
            // The shell reports its commands' failures, so this is a lack of memory for the session itself. Whatever it is, it would stop
            // the machine if it left the thread.
        }

        Finish(launch, status);
    }

    // It allocates nothing, so it works when the heap is full.
    private void Finish(ShellLaunch launch, int status)
    {
        _launch = null;
        for (int index = 0; index < launch.StandardFiles.Count; index++)
        {
            launch.StandardFiles[index].Release();
        }

        _account.Refund(Cost);
        Interlocked.Decrement(ref s_running);
        _status = (byte)status;
        Interlocked.MemoryBarrier();
        Watchers.Notify();
    }
}
