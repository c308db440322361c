namespace CosmosKernel.Devices;

/// <summary>
/// A struct whose static methods run inside an interrupt, before the driver's thread. Its fields are all the state that they have.
/// </summary>
/// <remarks>
/// They run while the collector moves objects, so they can touch none, and cannot allocate, throw, wait or call the system. The build
/// checks that, in them and in all that they call. An index out of range or a fault in one of them is a panic.
/// </remarks>
/// <typeparam name="TSelf">The struct itself, which must not be generic.</typeparam>
public interface IInterruptRoutine<TSelf>
    where TSelf : unmanaged, IInterruptRoutine<TSelf>
{
    /// <summary>Level 1: runs at once for each interrupt, with interrupts off. No two prologues of drivers run at the same time.</summary>
    /// <returns>Whether <see cref="Epilogue"/> is to run.</returns>
    static abstract bool Prologue(ref TSelf self);

    /// <summary>
    /// Level ½: runs under the Guard, once for all the prologues that have asked since its last start. Interrupts are on,
    /// so a prologue may run in the middle of it: share fields with that through <see cref="Interlocked"/>.
    /// </summary>
    /// <returns>Whether the driver's thread is to run its handler.</returns>
    static virtual bool Epilogue(ref TSelf self) => true;
}
