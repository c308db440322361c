using Bits = CosmosKernel.Abi.IoPermissionBitmap;

namespace CosmosKernel.Core;

/// <summary>The bitmap in a task state segment that says which I/O ports ring 3 may use.</summary>
/// <remarks>
/// Bit N mod 8 of byte N / 8 stands for port N. If it is set the port is <i>checked</i>, which means denied, as is every port past the
/// end. The processor reads two bytes at a time, so the map ends with a byte of ones that stands for no port.
/// <see cref="ToString"/> gives the text by which a program is granted the same ports.
/// </remarks>
public sealed class IoPermissionBitmap : IEquatable<IoPermissionBitmap>
{
    /// <summary>The size in bytes of a map of all ports.</summary>
    public const int MaxSize = Bits.MaxSize;

    private readonly byte[] _bytes;

    /// <summary>Makes a map in which every port is checked.</summary>
    /// <param name="maxPort">The last port that needs a bit.</param>
    public IoPermissionBitmap(ushort maxPort = ushort.MaxValue)
    {
        _bytes = new byte[RequiredSize(maxPort)];
        Map.CheckAllPorts();
    }

    /// <summary>The size in bytes, with the closing byte.</summary>
    public int Size => _bytes.Length;

    /// <summary>The last port that has a bit.</summary>
    public ushort MaxPort => Map.MaxPort.GetValueOrDefault();

    /// <summary>The map as the processor reads it.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes;

    private Bits Map => new(_bytes);

    /// <summary>The size of the smallest map that has a bit for a port.</summary>
    public static int RequiredSize(ushort maxPort) => Bits.RequiredSize(maxPort);

    /// <summary>The last port that has a bit in a map of this size, or null if none has.</summary>
    public static ushort? MaxPortForSize(long size) => Bits.MaxPortForSize(size);

    /// <summary>Whether a port is denied, as all past <see cref="MaxPort"/> are.</summary>
    public bool IsPortChecked(ushort port) => Map.IsPortChecked(port);

    /// <summary>Denies or allows a port.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The port is past <see cref="MaxPort"/>.</exception>
    public void SetPortChecked(ushort port, bool isChecked)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(port, MaxPort);
        Map.TrySetPortChecked(port, isChecked);
    }

    /// <summary>Whether an access of so many bytes goes through: every port that it touches must be allowed.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The width is not 1, 2 or 4.</exception>
    public bool AllowsAccess(ushort port, int width)
    {
        if (width is not (sizeof(byte) or sizeof(ushort) or sizeof(uint)))
        {
            throw new ArgumentOutOfRangeException(nameof(width), width, "A port is accessed by 1, 2 or 4 bytes.");
        }

        return Map.AllowsAccess(port, width);
    }

    /// <summary>Whether another map has the same size and bits.</summary>
    public bool Equals(IoPermissionBitmap? other) => other is not null && Map.SequenceEqual(other.Map);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as IoPermissionBitmap);

    /// <summary>It depends on the size alone, which never changes.</summary>
    public override int GetHashCode() => Size;

    /// <summary>The allowed ports, as in <c>0x70-0x71,0x80</c>; empty if there are none.</summary>
    public override string ToString()
    {
        List<string> ranges = [];
        for (int port = 0; port <= MaxPort; port++)
        {
            if (IsPortChecked((ushort)port))
            {
                continue;
            }

            int first = port;
            while (port < MaxPort && !IsPortChecked((ushort)(port + 1)))
            {
                port++;
            }

            ranges.Add(first == port ? $"0x{first:x2}" : $"0x{first:x2}-0x{port:x2}");
        }

        return string.Join(',', ranges);
    }
}
