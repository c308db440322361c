namespace CosmosKernel.Abi;

/// <summary>
/// The bitmap in a task state segment that says which I/O ports ring 3 may use (Intel SDM volume 1, "I/O Permission Bit Map").
/// Bit N mod 8 of byte N / 8 stands for port N. If it is set the port is checked, which with IOPL 0 means denied, as is every
/// port past the end. The processor reads two bytes at a time, so the map ends with a byte of ones that stands for no port.
/// </summary>
internal readonly ref struct IoPermissionBitmap(Span<byte> bytes)
{
    /// <summary>The size of a map of all ports.</summary>
    public const int MaxSize = ((ushort.MaxValue + 1) / PortsPerByte) + ClosingBytes;

    private const int PortsPerByte = 8;
    private const int ClosingBytes = 1;

    private readonly Span<byte> _bytes = bytes;

    /// <summary>The size in bytes, with the closing byte.</summary>
    public int Size => _bytes.Length;

    /// <summary>The last port that has a bit, or null if none has.</summary>
    public ushort? MaxPort => MaxPortForSize(Size);

    /// <summary>The size of the smallest map that has a bit for a port.</summary>
    public static int RequiredSize(ushort maxPort) => (maxPort / PortsPerByte) + 1 + ClosingBytes;

    /// <summary>The last port that has a bit in a map of this size, or null if none has.</summary>
    public static ushort? MaxPortForSize(long size) =>
        size <= ClosingBytes ? null : (ushort)(((Math.Min(size, MaxSize) - ClosingBytes) * PortsPerByte) - 1);

    /// <summary>Denies every port and writes the closing byte. Every new map starts here, since zeroed memory allows all.</summary>
    public void CheckAllPorts()
    {
        foreach (ref byte bits in _bytes)
        {
            bits = byte.MaxValue;
        }
    }

    public bool IsPortChecked(ushort port) => !Covers(port) || (_bytes[port / PortsPerByte] & Mask(port)) != 0;

    /// <summary>Whether an access of <paramref name="width"/> bytes goes through: every port that it touches must be allowed.</summary>
    public bool AllowsAccess(ushort port, int width)
    {
        for (int offset = 0; offset < width; offset++)
        {
            if (port + offset > ushort.MaxValue || IsPortChecked((ushort)(port + offset)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Sets or clears a port's bit. Changes nothing and returns false if the port is past <see cref="MaxPort"/>.</summary>
    public bool TrySetPortChecked(ushort port, bool isChecked)
    {
        if (!Covers(port))
        {
            return false;
        }

        ref byte bits = ref _bytes[port / PortsPerByte];
        bits = (byte)(isChecked ? bits | Mask(port) : bits & ~Mask(port));
        return true;
    }

    /// <summary>Whether another map has the same size and bytes.</summary>
    public bool SequenceEqual(IoPermissionBitmap other) => _bytes.SequenceEqual(other._bytes);

    private static int Mask(ushort port) => 1 << (port % PortsPerByte);

    private bool Covers(ushort port) => RequiredSize(port) <= Size;
}
