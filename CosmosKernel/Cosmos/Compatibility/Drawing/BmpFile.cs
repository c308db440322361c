using System.Numerics;
using Cosmos.System.Graphics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Compatibility.Drawing;

/// <summary>Windows bitmaps without compression, of 1 to 32 bits a pixel.</summary>
internal static class BmpFile
{
    private const int FileSizeOffset = 2;
    private const int PixelsOffset = 10;
    private const int InfoOffset = 14;
    private const int WidthOffset = 18;
    private const int HeightOffset = 22;
    private const int PlanesOffset = 26;
    private const int BitsOffset = 28;
    private const int CompressionOffset = 30;
    private const int PixelsSizeOffset = 34;
    private const int HeadersSize = 54;
    private const int MasksSize = 12;
    private const int Uncompressed = 0;
    private const int BitFields = 3;
    private const int Opaque = unchecked((int)0xFF00_0000);
    private const int TripleSize = 3;

    private static ReadOnlySpan<uint> Masks16 => [0x7C00, 0x03E0, 0x001F];

    private static ReadOnlySpan<uint> Masks32 => [0xFF_0000, 0xFF00, 0xFF];

    public static (uint Width, uint Height, ColorDepth Depth, int[] Pixels) Read(byte[] file, ColorOrder order)
    {
        ArgumentNullException.ThrowIfNull(file);
        if (file.Length < HeadersSize || !file.AsSpan().StartsWith("BM"u8) || Number(file, InfoOffset) < HeadersSize - InfoOffset)
        {
            throw new InvalidDataException("The image is not a Windows BMP file.");
        }

        (int width, long signedHeight, int bits) = (Number(file, WidthOffset), Number(file, HeightOffset), ReadUInt16LittleEndian(file.AsSpan(BitsOffset)));
        int compression = Number(file, CompressionOffset);
        if (compression is not (Uncompressed or BitFields) || bits is not (1 or 4 or 8 or 16 or 24 or 32))
        {
            throw new InvalidDataException($"The BMP file has compression {compression} and {bits} bits a pixel. Save it without compression.");
        }

        (long start, long rowSize, long height) = (Number(file, PixelsOffset), RowSize(width, bits), Math.Abs(signedHeight));
        if (width <= 0 || height == 0 || start < HeadersSize + (compression == BitFields ? MasksSize : 0) || (file.Length - start) / rowSize < height)
        {
            throw new InvalidDataException($"The BMP file is too short for its {width} by {height} pixels.");
        }

        ReadOnlySpan<uint> masks = compression == BitFields
            ? [(uint)Number(file, HeadersSize), (uint)Number(file, HeadersSize + sizeof(int)), (uint)Number(file, HeadersSize + (2 * sizeof(int)))]
            : bits == 16 ? Masks16 : Masks32;
        ReadOnlySpan<byte> palette = file.AsSpan(..(int)start)[(int)Math.Min(InfoOffset + (long)Number(file, InfoOffset), start)..];
        int[] pixels = new int[width * height];
        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<byte> source = file.AsSpan((int)(start + (rowSize * (signedHeight < 0 ? y : height - 1 - y))));
            ReadRow(source, pixels.AsSpan(y * width, width), bits, masks, palette, order);
        }

        // Most programs leave the fourth byte at 0, and do not mean an invisible picture by that.
        if (Array.TrueForAll(pixels, pixel => (pixel & Opaque) == 0))
        {
            pixels = Array.ConvertAll(pixels, pixel => pixel | Opaque);
        }

        return ((uint)width, (uint)height, bits == 32 ? ColorDepth.ColorDepth32 : ColorDepth.ColorDepth24, pixels);
    }

    public static void ReadTriples(ReadOnlySpan<byte> source, Span<int> pixels, ColorOrder order)
    {
        for (int x = 0; x < pixels.Length; x++, source = source[TripleSize..])
        {
            (int red, int blue) = order == ColorOrder.BGR ? (source[2], source[0]) : (source[0], source[2]);
            pixels[x] = Opaque | (red << 16) | (source[1] << 8) | blue;
        }
    }

    public static byte[] Write(Image image)
    {
        (int width, int height, int size) = ((int)image.Width, (int)image.Height, image.Depth == ColorDepth.ColorDepth32 ? sizeof(int) : TripleSize);
        int rowSize = (int)RowSize(width, size * 8);
        byte[] file = new byte[HeadersSize + (rowSize * height)];
        "BM"u8.CopyTo(file);
        ReadOnlySpan<(int, int)> fields =
        [
            (FileSizeOffset, file.Length), (PixelsOffset, HeadersSize), (InfoOffset, HeadersSize - InfoOffset), (WidthOffset, width), (HeightOffset, height),
            (PlanesOffset, 1), (BitsOffset, size * 8), (PixelsSizeOffset, rowSize * height),
        ];
        foreach ((int offset, int value) in fields)
        {
            WriteInt32LittleEndian(file.AsSpan(offset), value);
        }

        Span<byte> pixel = stackalloc byte[sizeof(int)];
        for (int index = 0; index < width * height; index++)
        {
            WriteInt32LittleEndian(pixel, image.RawData[index]);
            pixel[..size].CopyTo(file.AsSpan(HeadersSize + ((height - 1 - (index / width)) * rowSize) + (index % width * size)));
        }

        return file;
    }

    private static void ReadRow(ReadOnlySpan<byte> source, Span<int> row, int bits, ReadOnlySpan<uint> masks, ReadOnlySpan<byte> palette, ColorOrder order)
    {
        if (bits == 24)
        {
            ReadTriples(source, row, order);
            return;
        }

        bool isPlain = bits == 32 && masks.SequenceEqual(Masks32);
        uint alphaMask = bits == 32 ? ~(masks[0] | masks[1] | masks[2]) : 0;
        for (int x = 0; x < row.Length; x++)
        {
            int bit = (int)((long)x * bits % 8);
            ReadOnlySpan<byte> at = source[(int)((long)x * bits / 8)..];
            uint value = bits == 32 ? ReadUInt32LittleEndian(at) : bits == 16 ? ReadUInt16LittleEndian(at) : (uint)(byte)(at[0] << bit) >> (8 - bits);
            row[x] = isPlain ? (int)value
                : bits > 8 ? (Channel(value, alphaMask) << 24) | (Channel(value, masks[0]) << 16) | (Channel(value, masks[1]) << 8) | Channel(value, masks[2])
                : value < palette.Length / sizeof(int) ? Opaque | ReadInt32LittleEndian(palette[((int)value * sizeof(int))..])
                : throw new InvalidDataException($"The BMP file's palette has no colour {value}.");
        }
    }

    private static int Channel(uint pixel, uint mask)
    {
        int shift = BitOperations.TrailingZeroCount(mask);
        return mask == 0 ? 0 : (int)((long)((pixel & mask) >> shift) * byte.MaxValue / (mask >> shift));
    }

    /// <summary>Rows are padded to four bytes.</summary>
    private static long RowSize(long width, int bits) => ((width * bits) + 31) / 32 * sizeof(int);

    private static int Number(byte[] file, int offset) => ReadInt32LittleEndian(file.AsSpan(offset));
}
