using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Platform;

/// <summary>The word in the FACS by which the system and the firmware exclude each other (ACPI 6.5, section 5.2.10.1).</summary>
internal sealed class FirmwareLock(IAcpiHost host, ulong address, FixedRegisters registers)
{
    private const int OffsetInFacs = 16;
    private const uint FacsSignature = 0x53434146;
    private const uint Pending = 1 << 0;
    private const uint Owned = 1 << 1;

    public static FirmwareLock? Find(IAcpiHost host, Fadt fadt) =>
        !fadt.IsHardwareReduced && fadt.FacsAddress != 0 && fadt.FacsAddress % sizeof(uint) == 0 && host.Memory.Read(fadt.FacsAddress, sizeof(uint)) == FacsSignature
            ? new FirmwareLock(host, fadt.FacsAddress + OffsetInFacs, new FixedRegisters(host, fadt))
            : null;

    /// <summary>Takes the lock, or else notes that the system wants it.</summary>
    public bool TryAcquire() => (Update(word => (word & Owned) != 0 ? word | Pending : (word & ~Pending) | Owned) & Owned) == 0;

    public void Release()
    {
        if ((Update(word => word & ~(Pending | Owned)) & Pending) != 0)
        {
            registers.SignalGlobalRelease();
        }
    }

    private uint Update(Func<uint, uint> change)
    {
        const int Attempts = 1000;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            uint old = (uint)host.Memory.Read(address, sizeof(uint));
            if (host.TryExchange(address, old, change(old)))
            {
                return old;
            }
        }

        // As if the firmware held it: an acquisition waits, and a release is over.
        return Owned;
    }
}
