namespace CosmosKernel.Acpi.Regions;

/// <summary>Runs of up to 64 bits at any position in little-endian bytes.</summary>
internal static class Bits
{
    public const int PerByte = 8;
    public const int PerWord = 64;

    public static ulong Mask(int count) => count >= PerWord ? ulong.MaxValue : (1UL << count) - 1;

    public static int ToBytes(int count) => (count + PerByte - 1) / PerByte;

    /// <summary>What lies beyond the end reads as zero.</summary>
    public static ulong Read(ReadOnlySpan<byte> bytes, long position, int count)
    {
        ulong value = 0;
        for (int done = 0; done < count && (position + done) / PerByte < bytes.Length;)
        {
            (long index, long shift) = Math.DivRem(position + done, PerByte);
            value |= (ulong)(bytes[(int)index] >> (int)shift) << done;
            done += PerByte - (int)shift;
        }

        return value & Mask(count);
    }

    /// <summary>A number of whole bytes, or zero where the bytes have ended.</summary>
    public static ulong ReadBytes(ReadOnlySpan<byte> bytes, int offset, int size) => Read(bytes, (long)offset * PerByte, size * PerByte);

    public static void Write(Span<byte> bytes, long position, int count, ulong value)
    {
        for (int done = 0; done < count;)
        {
            (long index, long shift) = Math.DivRem(position + done, PerByte);
            int taken = Math.Min(PerByte - (int)shift, count - done);
            ulong mask = Mask(taken) << (int)shift;
            bytes[(int)index] = (byte)((bytes[(int)index] & ~mask) | (((value >> done) << (int)shift) & mask));
            done += taken;
        }
    }
}
