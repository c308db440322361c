namespace CosmosKernel.Core;

/// <summary>The I/O ports that the kernel uses, by driver. No program may be granted one of them.</summary>
internal static class PortOwners
{
    private static readonly Lock ClaimsLock = new();

    // The nucleus's ports, and those by which any program could reset the machine or reach all memory.
    private static readonly List<PortClaim> Claims =
    [
        new(0x00, 0x1F, "ISA DMA"),
        new(0x20, 0x21, "interrupt controller"),
        new(0x22, 0x23, "interrupt controller"),
        new(0x40, 0x41, "timer"),
        new(0x43, 0x43, "timer"),
        new(0x81, 0x8F, "ISA DMA"),
        new(0x92, 0x92, "system control"),
        new(0xA0, 0xA1, "interrupt controller"),
        new(0xC0, 0xDF, "ISA DMA"),
        new(0x1CE, 0x1D0, "display"),
        new(0x4D0, 0x4D1, "interrupt controller"),
        new(0xCF8, 0xCFF, "PCI"),
    ];

    public static PortClaim[] All
    {
        get
        {
            lock (ClaimsLock)
            {
                return [.. Claims];
            }
        }
    }

    /// <summary>Drivers may claim the same ports again, as firmware does with its regions.</summary>
    public static void Claim(int first, int count, string owner)
    {
        var claim = new PortClaim((ushort)first, (ushort)Math.Min(first + count - 1, ushort.MaxValue), owner);
        lock (ClaimsLock)
        {
            if (count > 0 && first <= ushort.MaxValue && !Claims.Exists(other => other.First <= claim.First && claim.Last <= other.Last))
            {
                Claims.Add(claim);
            }
        }
    }
}
