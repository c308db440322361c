namespace CosmosKernel.Drivers.Network;

/// <summary>The registers of Intel's gigabit cards, with the names that their manuals use.</summary>
internal static class IntelRegister
{
    public const int Control = 0x0000;          // CTRL
    public const int Status = 0x0008;           // STATUS
    public const int EepromRead = 0x0014;       // EERD
    public const int Causes = 0x00C0;           // ICR
    public const int Unmask = 0x00D0;           // IMS
    public const int Mask = 0x00D8;             // IMC
    public const int ReceiveControl = 0x0100;   // RCTL
    public const int SendControl = 0x0400;      // TCTL
    public const int SendGaps = 0x0410;         // TIPG
    public const int ReceiveRing = 0x2800;      // RDBAL
    public const int ReceiveDelay = 0x2820;     // RDTR
    public const int SendRing = 0x3800;         // TDBAL
    public const int ReceiveChecksums = 0x5000; // RXCSUM
    public const int ReceiveFilter = 0x5008;    // RFCTL
    public const int AddressLow = 0x5400;       // RAL0
    public const int AddressHigh = 0x5404;      // RAH0

    // From the start of either ring's registers.
    public const int RingAddressHigh = 0x04;
    public const int RingLength = 0x08;
    public const int RingHead = 0x10;
    public const int RingTail = 0x18;

    /// <summary>Gives the card a ring, of which it owns nothing yet.</summary>
    public static void SetRing(MemoryRange registers, int ring, MemoryRange descriptors)
    {
        descriptors.Bytes.Clear();
        registers.Write32(ring, (uint)descriptors.PhysicalAddress);
        registers.Write32(ring + RingAddressHigh, 0);
        registers.Write32(ring + RingLength, (uint)descriptors.Length);
        registers.Write32(ring + RingHead, 0);
        registers.Write32(ring + RingTail, 0);
    }
}
