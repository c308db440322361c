namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>The select and data registers of an I/O APIC. An access takes two steps, so it needs a lock.</summary>
internal readonly unsafe struct IoApicWindow(byte* registers) : IIoApicWindow
{
    public const int Size = 0x20;

    private const int DataOffset = 0x10;

    public uint Read(int register) => DeviceRegister.Read<uint>(Select(register));

    public void Write(int register, uint value) => DeviceRegister.Write(Select(register), value);

    private uint* Select(int register)
    {
        DeviceRegister.Write(registers, register);
        return (uint*)(registers + DataOffset);
    }
}
