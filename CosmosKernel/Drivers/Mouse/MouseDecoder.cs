namespace CosmosKernel.Drivers.Mouse;

/// <summary>Puts a PS/2 mouse's bytes together, and finds the start of a packet again after one was lost.</summary>
internal sealed class MouseDecoder(MouseProtocol protocol, TimeProvider time)
{
    private const int MainButtons = 0x07;
    private const int AlwaysSet = 0x08;
    private const int NegativeX = 0x10;
    private const int NegativeY = 0x20;
    private const int Overflow = 0xC0;
    private const int SideButtons = 0x30;
    private const int SignValue = 0x100;
    private const int NibbleBits = 4;

    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(1);

    private readonly byte[] _bytes = new byte[protocol == MouseProtocol.Plain ? 3 : 4];
    private int _count;
    private long _lastTime;

    public MousePacket? Decode(byte next)
    {
        _count = time.GetElapsedTime(_lastTime) > LongestGap ? 0 : _count;
        _lastTime = time.GetTimestamp();
        if (_count == 0 && (next & AlwaysSet) == 0)
        {
            return null;
        }

        _bytes[_count] = next;
        _count = (_count + 1) % _bytes.Length;
        return _count == 0 ? Assemble(_bytes[0], _bytes[^1]) : null;
    }

    private MousePacket Assemble(byte flags, byte extra)
    {
        int Distance(byte low, int sign) => (flags & Overflow) != 0 ? 0 : low - ((flags & sign) != 0 ? SignValue : 0);

        (int wheel, int sideButtons) = protocol switch
        {
            MouseProtocol.Wheel => ((sbyte)extra, 0),
            MouseProtocol.FiveButtons => ((sbyte)(extra << NibbleBits) >> NibbleBits, (extra & SideButtons) >> 1),
            _ => (0, 0),
        };
        return new MousePacket(Distance(_bytes[1], NegativeX), -Distance(_bytes[2], NegativeY), wheel, (flags & MainButtons) | sideButtons);
    }
}
