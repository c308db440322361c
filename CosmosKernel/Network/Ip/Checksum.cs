using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>The Internet checksum (RFC 1071). Sums are in the machine's byte order, so a result is stored without swapping.</summary>
internal static class Checksum
{
    private const int BlockLength = 4 * sizeof(ulong);

    public static ushort Of(ReadOnlySpan<byte> bytes, ulong start = 0) => (ushort)~Fold(start + Sum(bytes));

    public static bool IsRight(ReadOnlySpan<byte> bytes, ulong start = 0) => Of(bytes, start) == 0;

    public static ulong PseudoHeader(Ipv4Address source, Ipv4Address destination, Protocol protocol, int length) =>
        (ulong)BinaryPrimitives.ReverseEndianness(source.Value)
        + BinaryPrimitives.ReverseEndianness(destination.Value)
        + BinaryPrimitives.ReverseEndianness((uint)protocol + (uint)length);

    public static ushort Fold(ulong sum)
    {
        sum = (uint)sum + (sum >> 32);
        sum = (ushort)sum + (sum >> 16);
        sum = (ushort)sum + (sum >> 16);
        return (ushort)(sum + (sum >> 16));
    }

    /// <summary>Scalar, because an emulator runs vector code slowly.</summary>
    private static ulong Sum(ReadOnlySpan<byte> bytes)
    {
        // C# cannot add with carry. But the wrapped sum of the words and the exact sum of their high halves give that of the low halves.
        ref byte next = ref MemoryMarshal.GetReference(bytes);
        int left = bytes.Length;
        ulong wrapped = 0;
        ulong high = 0;
        for (; left >= BlockLength; left -= BlockLength)
        {
            ulong first = Unsafe.ReadUnaligned<ulong>(ref next);
            ulong second = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref next, sizeof(ulong)));
            ulong third = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref next, 2 * sizeof(ulong)));
            ulong fourth = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref next, 3 * sizeof(ulong)));
            wrapped += first + second + third + fourth;
            high += (first >> 32) + (second >> 32) + (third >> 32) + (fourth >> 32);
            next = ref Unsafe.Add(ref next, BlockLength);
        }

        ulong sum = wrapped - (high << 32) + high;
        for (; left >= sizeof(uint); left -= sizeof(uint))
        {
            sum += Unsafe.ReadUnaligned<uint>(ref next);
            next = ref Unsafe.Add(ref next, sizeof(uint));
        }

        for (int index = 0; index < left; index++)
        {
            sum += (ulong)Unsafe.Add(ref next, index) << (index * 8);
        }

        return sum;
    }
}
