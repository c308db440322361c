namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>Access to one I/O APIC's registers, by their index.</summary>
internal interface IIoApicWindow
{
    uint Read(int register);

    void Write(int register, uint value);
}
