namespace CosmosKernel.Abi;

/// <summary>A CPU runs its most urgent ready thread; equals take turns.</summary>
internal enum SchedulingPriority : byte
{
    Low,
    Normal,
    High,
    Driver,
}
