namespace CosmosKernel.Abi;

/// <summary>What a thread is doing.</summary>
internal enum ThreadActivity : byte
{
    Ready,
    Running,
    Waiting,
    WaitingForInterrupt,
    WaitingForService,
    Ended,
}
