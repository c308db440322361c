namespace CosmosKernel.Network;

/// <summary>Keeps frames until the batch ends, and then hands them back.</summary>
internal sealed class LoopbackLink(BufferPool pool) : ILink
{
    private const int Capacity = 256 << 10;

    private PacketQueue<SendOffload> _frames;

    public HardwareAddress HardwareAddress => default;

    /// <summary>It claims the checksum so that none is computed.</summary>
    public LinkOffloads Offloads => LinkOffloads.TransmitChecksum;

    public int MaxFrame => Ethernet.HeaderLength + IpHeader.LongestPacket;

    public bool HasFrames => !_frames.IsEmpty;

    public Span<byte> BeginSend(int length)
    {
        if (_frames.IsEmpty)
        {
            if (!pool.TryTake(Capacity, null, out Chunk chunk, BufferUse.Loopback))
            {
                return default;
            }

            _frames = new(chunk);
        }

        _frames.TryAdd(length, default, Capacity, pool, null, out Span<byte> frame);
        return frame;
    }

    public void EndSend(int length, in SendOffload offload)
    {
    }

    public void Flush()
    {
    }

    public void Deliver(Interface loopback)
    {
        // The answers go into a fresh queue.
        PacketQueue<SendOffload> frames = _frames;
        _frames = default;
        while (!frames.IsEmpty)
        {
            loopback.Receive(frames.Peek(out _), isChecksumGood: true);
            frames.Remove(pool);
        }

        loopback.OnRoom();
    }
}
