using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>
/// Level ½ of the prologue/epilogue model, and the owner of the state that only that level may touch.
/// <para>
/// A flag for each CPU says that it is at level ½, so that its prologues queue their epilogues in place of running them.
/// One ticket lock lets a single CPU at a time act there. Interrupts stay on, except while the flag or the queue changes.
/// A thread switch happens inside, and the thread that resumes leaves in place of the one that entered.
/// </para>
/// </summary>
internal struct EpilogueGuard<TState, TMachine>
    where TState : struct
    where TMachine : IGuardMachine
{
    // A waiter then halts. Under a hypervisor, the CPU ahead of it may need the very host core that it would spin on.
    private const int SpinsBeforeHalting = 128;

    // A CPU in an interrupt storm then goes to the back of the line.
    private const int EpiloguesPerTurn = 16;

    private TicketLock<TState> _lock;
    private ulong _haltedCpus;
    private PerCpu<uint> _awaitedTickets;
    private long _heldSince;

    /// <summary>Any level, with interrupts off unless the answer is expected to be true.</summary>
    public static bool IsActive => TMachine.Local.IsActive;

    /// <summary>Level ½.</summary>
    [UnscopedRef]
    public ref TState State
    {
        get
        {
            Require(IsActive, "Guarded state was used outside the Guard"u8);
            return ref _lock.Unprotected;
        }
    }

    /// <summary>Any level: the state as it is just now, which another CPU may be changing.</summary>
    [UnscopedRef]
    public ref readonly TState Racy => ref _lock.Unprotected;

    /// <summary>Level ½: has an epilogue run on this CPU before the Guard is left.</summary>
    public static void Defer(byte epilogue)
    {
        Require(IsActive, "Guard.Defer was called outside the Guard"u8);
        TMachine.DisableInterrupts();
        Enqueue(epilogue);
        TMachine.EnableInterrupts();
    }

    /// <summary>Level 0: enters level ½, after the CPUs that asked first.</summary>
    [UnscopedRef]
    public Key Enter()
    {
        RequireInterrupts(enabled: true, "Guard.Enter was called at level 1"u8);
        TMachine.DisableInterrupts();
        Require(!IsActive, "Guard.Enter was called inside the Guard"u8);
        Activate();
        return new Key(ref this);
    }

    /// <summary>Level ½: runs the queued epilogues and returns to level 0.</summary>
    public void Leave()
    {
        Require(IsActive, "Guard.Leave was called outside the Guard"u8);
        RunEpiloguesAndDeactivate();
        TMachine.EnableInterrupts();
    }

    /// <summary>Level 0: enters, runs the operation and leaves.</summary>
    public TResult Run<TOperation, TResult>(TOperation operation)
        where TOperation : struct, IGuardedOperation<TState, TResult>
    {
        using Key key = Enter();
        return operation.Run(ref key.State);
    }

    /// <summary>
    /// Level 1, after the EOI: runs the epilogue now, or leaves it to the interrupted code if that was at level ½.
    /// Interrupts are off again on return, so handlers never pile up on the stack.
    /// </summary>
    public void Relay(byte epilogue)
    {
        RequireInterrupts(enabled: false, "Guard.Relay was called outside a prologue"u8);
        Enqueue(epilogue);
        if (!IsActive)
        {
            Activate();
            RunEpiloguesAndDeactivate();
        }
    }

    /// <summary>Level ½: leaves what has passed of the current hold out of the statistics.</summary>
    public void RestartHold() => _heldSince = TMachine.Timestamp;

    private static void Enqueue(byte epilogue)
    {
        ref GuardLocal local = ref TMachine.Local;
        local.Epilogues.Add(epilogue);
        local.DeepestQueue = Math.Max(local.DeepestQueue, local.Epilogues.Count);
    }

    [Conditional("DEBUG")]
    private static void Require(bool condition, ReadOnlySpan<byte> message)
    {
        if (!condition)
        {
            TMachine.ReportMisuse(message);
        }
    }

    [Conditional("DEBUG")]
    private static void RequireInterrupts(bool enabled, ReadOnlySpan<byte> message) => Require(TMachine.InterruptsEnabled == enabled, message);

    private void Activate()
    {
        ref GuardLocal local = ref TMachine.Local;
        local.IsActive = true;
        local.Entries++;
        TMachine.EnableInterrupts();
        Acquire(ref local);
    }

    // The queue is found empty and the flag is cleared in one stretch with interrupts off, so no epilogue is left waiting.
    private void RunEpiloguesAndDeactivate()
    {
        for (int count = 1; ; count++)
        {
            TMachine.DisableInterrupts();
            ref GuardLocal local = ref TMachine.Local;
            if (!local.Epilogues.TryTake(out byte epilogue))
            {
                Release(ref local);
                local.IsActive = false;
                return;
            }

            TMachine.EnableInterrupts();
            if (count % EpiloguesPerTurn == 0)
            {
                Release(ref local);
                Acquire(ref local);
            }

            local.EpiloguesRun++;
            TMachine.RunEpilogue(epilogue);
        }
    }

    private void Acquire(ref GuardLocal local)
    {
        uint ticket = _lock.TakeTicket();
        for (int spins = 0; !_lock.IsServing(ticket); spins++)
        {
            if (spins < SpinsBeforeHalting)
            {
                TMachine.Pause();
            }
            else
            {
                HaltUnlessServed(ref local, ticket);
            }
        }

        _heldSince = TMachine.Timestamp;
    }

    // This announces the halt and then reads the lock; Release passes the lock on and then reads the announcements.
    // One of the two must see the other.
    private void HaltUnlessServed(ref GuardLocal local, uint ticket)
    {
        ulong bit = 1UL << local.Index;
        _awaitedTickets[local.Index] = ticket;
        TMachine.DisableInterrupts();
        Interlocked.Or(ref _haltedCpus, bit);
        if (_lock.IsServing(ticket))
        {
            TMachine.EnableInterrupts();
        }
        else
        {
            local.Halts++;
            TMachine.EnableInterruptsAndHalt();
        }

        Interlocked.And(ref _haltedCpus, ~bit);
    }

    private void Release(ref GuardLocal local)
    {
        local.LongestHold = Math.Max(local.LongestHold, TMachine.Timestamp - _heldSince);
        uint served = _lock.Unlock();
        for (ulong halted = Volatile.Read(ref _haltedCpus); halted != 0; halted &= halted - 1)
        {
            int cpu = BitOperations.TrailingZeroCount(halted);
            if (_awaitedTickets[cpu] == served)
            {
                TMachine.Wake(cpu);
            }
        }
    }

    /// <summary>Level ½, until this is disposed.</summary>
    public readonly ref struct Key
    {
        private readonly ref EpilogueGuard<TState, TMachine> _guard;

        internal Key(ref EpilogueGuard<TState, TMachine> guard) => _guard = ref guard;

        public ref TState State => ref _guard.State;

        public void Dispose() => _guard.Leave();
    }
}
