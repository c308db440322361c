namespace CosmosKernel.Storage.ExFat;

/// <summary>exFAT's one checksum, in its two widths. Each can go on from an earlier sum.</summary>
internal static class Checksums
{
    public static uint Long(ReadOnlySpan<byte> bytes, uint sum = 0)
    {
        foreach (byte value in bytes)
        {
            sum = uint.RotateRight(sum, 1) + value;
        }

        return sum;
    }

    public static ushort Short(ReadOnlySpan<byte> bytes, ushort sum = 0)
    {
        foreach (byte value in bytes)
        {
            sum = (ushort)(ushort.RotateRight(sum, 1) + value);
        }

        return sum;
    }
}
