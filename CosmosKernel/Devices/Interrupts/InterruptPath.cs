using CosmosKernel.Abi;

namespace CosmosKernel.Devices;

/// <summary>The device's end of an interrupt.</summary>
internal abstract class InterruptPath
{
    public abstract InterruptKinds Kind { get; }

    /// <summary>The line, or null for a message, whose vector the nucleus chooses.</summary>
    public virtual InterruptSource? Source => null;

    /// <summary>Lets the device interrupt. For a message, it is called again for each change of CPU.</summary>
    public abstract void Open(InterruptMessage message);

    public abstract void Close();
}
