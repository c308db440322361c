using Cosmos.Core;

namespace CosmosKernel.Compatibility;

/// <summary>The members of <see cref="CPU"/> that earlier releases call on <see cref="Global.CPU"/>. C# cannot have them both ways in one class.</summary>
public sealed class ProcessorInstance
{
    internal ProcessorInstance()
    {
    }

    public void Halt() => CPU.Halt();

    public void Reboot() => CPU.Reboot();
}
