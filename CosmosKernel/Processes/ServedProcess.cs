using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Processes.Services;

namespace CosmosKernel.Processes;

/// <summary>A maker of system calls: a ring-3 process, or the kernel, which the services take for one more.</summary>
internal abstract class ServedProcess
{
    protected ServedProcess(int id, FileContext files)
    {
        Id = id;
        Files = files;
        Children = new Children(id, Signals, files.Account);
    }

    public int Id { get; }

    public FileContext Files { get; }

    public SignalBox Signals { get; } = new();

    public Children Children { get; }

    public FailureWords Failures { get; } = new();

    /// <summary>Cancelled when the process has ended, which stops long work on its behalf.</summary>
    public virtual CancellationToken Ended => CancellationToken.None;

    /// <summary>A range of its memory, as it named it.</summary>
    public abstract CallerBuffer Buffer(long address, int length);

    public abstract Waiter CreateWaiter(int thread);

    public abstract void Send(Signal signal);

    public abstract UserProcess StartChild(Launch launch);

    public virtual void Catch(Signal signal, bool catches) => Signals.Catch(signal, catches);
}
