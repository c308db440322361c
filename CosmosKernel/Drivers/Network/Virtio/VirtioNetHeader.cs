namespace CosmosKernel.Drivers.Network;

/// <summary>What goes before each frame, in both directions (Virtio 1.2, section 5.1.6).</summary>
internal readonly record struct VirtioNetHeader(
    byte Flags, byte Segmentation, ushort HeaderLength, ushort SegmentSize, ushort ChecksumStart, ushort ChecksumOffset, ushort Buffers)
{
    public const int FullLength = 12;

    private const byte NeedsChecksum = 1;
    private const byte IsChecked = 2;
    private const byte TcpOverIpv4 = 1;

    /// <summary>A frame that lacks its checksum has never left the host's memory.</summary>
    public bool IsChecksumGood => (Flags & (NeedsChecksum | IsChecked)) != 0;

    /// <summary>A legacy device that merges no buffers lacks the last field.</summary>
    public static int LengthWith(VirtioNetFeatures features) =>
        (features & (VirtioNetFeatures.Version1 | VirtioNetFeatures.MergesBuffers)) != 0 ? FullLength : FullLength - sizeof(ushort);

    /// <summary>Whether it needs a descriptor of its own, as on old legacy devices.</summary>
    public static bool StandsApartWith(VirtioNetFeatures features) =>
        (features & (VirtioNetFeatures.Version1 | VirtioNetFeatures.AnyLayout)) == 0;

    public static VirtioNetHeader For(FrameOffload offload) => new(
        Flags: offload.ChecksumStart != 0 ? NeedsChecksum : default,
        Segmentation: offload.SegmentSize != 0 ? TcpOverIpv4 : default,
        HeaderLength: offload.SegmentSize != 0 ? (ushort)offload.HeaderLength : default,
        (ushort)offload.SegmentSize,
        (ushort)offload.ChecksumStart,
        (ushort)offload.ChecksumOffset,
        Buffers: 0);
}
