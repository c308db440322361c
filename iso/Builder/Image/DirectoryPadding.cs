namespace CosmosKernel.Builder.Image;

/// <summary>ECMA-119, section 9.1.12, wants a zero after a name of even length. The library leaves there whatever was in its memory.</summary>
internal static class DirectoryPadding
{
    public const int RootRecordOffset = 156;
    public const int RootRecordLength = 34;

    private const int ExtentOffset = 2;
    private const int SizeOffset = 10;
    private const int FlagsOffset = 25;
    private const int NameLengthOffset = 32;
    private const int NameOffset = 33;
    private const byte IsDirectory = 2;

    // Each directory starts with records for itself and its parent.
    private const int RecordsOfAncestors = 2;

    /// <summary>Clears those bytes in the directory that a record names, and in all below it.</summary>
    public static void Clear(Stream image, ReadOnlySpan<byte> directory)
    {
        long start = (long)BitConverter.ToUInt32(directory[ExtentOffset..]) * IsoImage.SectorSize;
        byte[] records = new byte[BitConverter.ToUInt32(directory[SizeOffset..])];
        image.Position = start;
        image.ReadExactly(records);
        for (int offset = 0, count = 0; offset < records.Length;)
        {
            Span<byte> record = records.AsSpan(offset, records[offset]);
            if (record.IsEmpty)
            {
                // No record crosses into the next sector.
                offset += IsoImage.SectorSize - (offset % IsoImage.SectorSize);
                continue;
            }

            if (record[NameLengthOffset] % 2 == 0)
            {
                record[NameOffset + record[NameLengthOffset]] = 0;
            }

            if (++count > RecordsOfAncestors && (record[FlagsOffset] & IsDirectory) != 0)
            {
                Clear(image, record);
            }

            offset += record.Length;
        }

        image.Position = start;
        image.Write(records);
    }
}
