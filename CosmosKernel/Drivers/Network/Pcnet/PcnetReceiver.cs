namespace CosmosKernel.Drivers.Network;

/// <summary>Takes a PCnet's frames from its receive ring.</summary>
internal sealed class PcnetReceiver(Device device)
{
    private const int Count = 256;
    private const int CrcLength = 4;
    private const uint WholeFrame = PcnetRing.StartsFrame | PcnetRing.EndsFrame;

    private int _next;
    private bool _isPreviousLent;

    public PcnetRing Ring { get; } = new(device, Count);

    public void Start()
    {
        for (int index = 0; index < Count; index++)
        {
            GiveBack(index);
        }

        _next = 0;
        _isPreviousLent = false;
    }

    public ReadOnlySpan<byte> Receive()
    {
        while (true)
        {
            if (_isPreviousLent)
            {
                GiveBack(_next - 1);
            }

            _isPreviousLent = IsFilled(_next);
            if (!_isPreviousLent)
            {
                return [];
            }

            int index = _next++;
            int length = Ring.Length(index) - CrcLength;
            if ((Ring.Status(index) & (WholeFrame | PcnetRing.HasError)) == WholeFrame && length is > 0 and <= Ethernet.BufferSize)
            {
                return Ring.Buffer(index)[..length];
            }
        }
    }

    /// <summary>QEMU's card searches a full ring for a free descriptor, and may so skip some that are just given back.</summary>
    public void FollowCard()
    {
        for (int ahead = 1; ahead < Count; ahead++)
        {
            if (Ring.IsOurs(_next + ahead))
            {
                _next += Ring.IsOurs(_next) ? 0 : ahead;
                return;
            }
        }
    }

    /// <summary>QEMU gives a descriptor up before it writes the frame's end and length. A frame's first part has neither.</summary>
    private bool IsFilled(int index)
    {
        if (!Ring.IsOurs(index))
        {
            return false;
        }

        uint status = Ring.Status(index);
        bool hasEnded = (status & PcnetRing.EndsFrame) != 0 && Ring.Length(index) != 0;
        return hasEnded || (status & PcnetRing.HasError) != 0 || Ring.IsOurs(index + 1);
    }

    private void GiveBack(int index) => Ring.Give(index, Ethernet.BufferSize, flags: 0);
}
