namespace CosmosKernel.Drivers.Disks;

/// <summary>One command for a drive, whatever the controller.</summary>
internal readonly record struct AtaCommand(AtaOperation Operation, long Sector = 0, int Count = 0)
{
    public const int PacketSize = 12;

    /// <summary>In the features register of a packet command.</summary>
    public const byte PacketUsesDma = 0x01;

    private const byte LogicalAddressing = 0x40;

    public bool UsesDma { get; init; }

    /// <summary>The SCSI command that <see cref="AtaOperation.Packet"/> carries.</summary>
    public byte[]? Packet { get; init; }

    public bool IsLong =>
        Operation is AtaOperation.ReadLong or AtaOperation.WriteLong or AtaOperation.ReadDmaLong or AtaOperation.WriteDmaLong;

    /// <summary>The device register, which also holds the top four bits of a 28-bit address.</summary>
    public byte Device => Count == 0 ? default : (byte)(LogicalAddressing | (IsLong ? 0 : (int)(Sector >> 24) & 0xF));

    public TimeSpan TimeLimit =>
        Operation is AtaOperation.Identify or AtaOperation.IdentifyPacketDevice ? IdentifyLimit : DiskFailures.CommandLimit;

    private static TimeSpan IdentifyLimit => TimeSpan.FromSeconds(5);

    /// <summary>A packet command's address registers hold the most bytes that the drive may offer at a time.</summary>
    public static AtaCommand ForPacket(byte[] command, bool usesDma)
    {
        const int ByteLimit = 0xF800;
        Array.Resize(ref command, PacketSize);
        return new AtaCommand(AtaOperation.Packet, Sector: ByteLimit << 8) { Packet = command, UsesDma = usesDma };
    }
}
