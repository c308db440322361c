using CosmosKernel.Network;

namespace CosmosKernel.Devices;

/// <summary>What a <see cref="NetworkCard"/> still has to do to an IPv4 frame. It is asked only for what it says it can do.</summary>
public readonly struct FrameOffload
{
    private readonly SendOffload _work;

    internal FrameOffload(SendOffload work) => _work = work;

    /// <summary>Where the TCP or UDP header starts, and with it the checksum's range. It is 0 if the frame is complete.</summary>
    public int ChecksumStart => _work.ChecksumStart;

    /// <summary>The checksum's field, counted from <see cref="ChecksumStart"/>. It holds the whole frame's pseudo-header sum.</summary>
    public int ChecksumOffset => _work.ChecksumOffset;

    /// <summary>The length of the Ethernet, IP and TCP headers, which each segment repeats.</summary>
    public int HeaderLength => _work.HeaderLength;

    /// <summary>The payload of each segment, or 0 if the frame is sent whole.</summary>
    public int SegmentSize => _work.SegmentSize;
}
