namespace CosmosKernel.Abi;

/// <summary>A driver's own code at levels 1 and ½, or by default none. Each function says whether the next level is to run.</summary>
internal unsafe struct InterruptRoutine
{
    public delegate*<void*, bool> Prologue;
    public delegate*<void*, bool> Epilogue;
    public void* State;

    public readonly bool Exists => State != null;
}
