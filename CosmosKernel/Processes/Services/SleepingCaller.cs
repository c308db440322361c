using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The waiter of a ring-3 thread, which sleeps in the nucleus and holds no kernel thread.</summary>
internal sealed class SleepingCaller(int thread, MemoryAccount account) : Waiter(account)
{
    public override void Wake() => NucleusGate.Call(ProcessCall.ResumeCaller, thread);
}
