using CosmosKernel.Acpi.Hardware;

namespace AmlDump;

/// <summary>An address space of RAM that starts out with one value in every byte. As configuration space, it is one that all functions share.</summary>
internal sealed class SimulatedSpace(byte fill = 0) : IAddressSpace, IPciConfiguration
{
    private readonly Dictionary<ulong, byte> _bytes = [];

    /// <summary>Runs after each write, to record it or to play the hardware's part.</summary>
    public Action<ulong, int, ulong>? Written { get; set; }

    public ulong Read(ulong address, int size)
    {
        ulong value = 0;
        for (int index = size - 1; index >= 0; index--)
        {
            value = (value << 8) | _bytes.GetValueOrDefault(address + (ulong)index, fill);
        }

        return value;
    }

    public void Write(ulong address, int size, ulong value)
    {
        Set(address, BitConverter.GetBytes(value).AsSpan(0, size));
        Written?.Invoke(address, size, value);
    }

    /// <summary>Changes the contents as hardware would, unseen by <see cref="Written"/>.</summary>
    public void Set(ulong address, params ReadOnlySpan<byte> bytes)
    {
        foreach (byte item in bytes)
        {
            _bytes[address++] = item;
        }
    }

    uint IPciConfiguration.Read(PciAddress address, int offset, int size) => (uint)Read((ulong)offset, size);

    void IPciConfiguration.Write(PciAddress address, int offset, int size, uint value) => Write((ulong)offset, size, value);
}
