using System.Runtime.Intrinsics.X86;
using CosmosKernel.Nucleus.Interrupts;
using SystemGuard = CosmosKernel.Nucleus.Synchronization.EpilogueGuard<
    CosmosKernel.Nucleus.Synchronization.Guarded, CosmosKernel.Nucleus.Synchronization.Guard.Hardware>;

namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>The system's one <see cref="EpilogueGuard{TState, TMachine}"/>, which says what level may call each member.</summary>
internal static unsafe class Guard
{
    private static SystemGuard s_guard;

    public static bool IsActive => SystemGuard.IsActive;

    public static ref Guarded State => ref s_guard.State;

    public static ref readonly Guarded Racy => ref s_guard.Racy;

    public static SystemGuard.Key Enter() => s_guard.Enter();

    public static void Leave() => s_guard.Leave();

    public static void RestartHold() => s_guard.RestartHold();

    public static void Relay(byte epilogue) => s_guard.Relay(epilogue);

    public static void Defer(byte epilogue) => SystemGuard.Defer(epilogue);

    public static TResult Run<TOperation, TResult>(TOperation operation)
        where TOperation : struct, IGuardedOperation<Guarded, TResult> => s_guard.Run<TOperation, TResult>(operation);

    public readonly struct Hardware : IGuardMachine
    {
        public static ref GuardLocal Local => ref Instructions.CurrentCpu()->Guard;

        public static bool InterruptsEnabled => InterruptsOff.AreEnabled;

        public static long Timestamp => (long)Instructions.ReadTsc();

        public static void DisableInterrupts() => Instructions.DisableInterrupts();

        public static void EnableInterrupts() => Instructions.EnableInterrupts();

        public static void EnableInterruptsAndHalt() => Instructions.EnableInterruptsAndHalt();

        public static void Pause() => X86Base.Pause();

        public static void Wake(int cpu) => Apic.Send(Cpus.At(cpu), Vectors.Wake);

        public static void RunEpilogue(byte epilogue) => Traps.RunEpilogue(epilogue);

        public static void ReportMisuse(ReadOnlySpan<byte> message) => Panic.Stop(message);
    }
}
