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

    public abstract string Name { get; }

    /// <summary>The full path of its program.</summary>
    public abstract string ProgramPath { get; }

    /// <summary>Its arguments, each with a zero after it. A long list is cut short.</summary>
    public abstract string ShownArguments { get; }

    /// <summary>The addresses of its image.</summary>
    public abstract (ulong Start, ulong End) Code { get; }

    /// <summary>Null for the kernel, and for a program that the shell or <see cref="Programs"/> started.</summary>
    public virtual int? ParentId => null;

    /// <summary>Nanoseconds after the boot.</summary>
    public long StartedAt { get; protected init; }

    /// <summary>Whether SIGSTOP holds its calls.</summary>
    public bool IsStopped { get; protected set; }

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

    /// <summary>Whether it may signal the other, and change how that is scheduled.</summary>
    public abstract bool MayControl(UserProcess other);

    public abstract UserProcess StartChild(Launch launch);

    public virtual void Catch(Signal signal, bool catches) => Signals.Catch(signal, catches);
}
