using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>The struct on which an interrupt's prologue and epilogue work. It lies outside the managed heap, and is never freed.</summary>
/// <typeparam name="TRoutine">The struct.</typeparam>
public sealed unsafe class RoutineState<TRoutine>
    where TRoutine : unmanaged, IInterruptRoutine<TRoutine>
{
    private readonly TRoutine* _state = (TRoutine*)NativeMemory.Alloc((nuint)sizeof(TRoutine));

    internal RoutineState(TRoutine first) => *_state = first;

    /// <summary>The struct itself, which may change at any moment. Use <see cref="Interlocked"/> on its fields.</summary>
    public ref TRoutine Value => ref *_state;

    internal InterruptRoutine Routine => new()
    {
        Prologue = (delegate*<void*, bool>)(void*)(delegate*<ref TRoutine, bool>)&TRoutine.Prologue,
        Epilogue = (delegate*<void*, bool>)(void*)(delegate*<ref TRoutine, bool>)&TRoutine.Epilogue,
        State = _state,
    };

    /// <summary>A copy that is taken under the Guard, while neither the prologue nor the epilogue runs.</summary>
    public TRoutine Read()
    {
        TRoutine copy = default;
        NucleusGate.Call(DriverCall.CopyRoutineState, (long)_state, (long)&copy, sizeof(TRoutine));
        return copy;
    }
}
