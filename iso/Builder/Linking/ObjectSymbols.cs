using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Linking;

/// <summary>Lists what an object file or a static library offers to the linker.</summary>
internal static class ObjectSymbols
{
    // The header of an archive's member, as in <ar.h>.
    private const int HeaderSize = 60;
    private const int SizeField = 48;
    private const int SizeFieldLength = 10;
    private const int MemberAlignment = 2;

    private static ReadOnlySpan<byte> ArchiveMagic => "!<arch>\n"u8;

    private static ReadOnlySpan<byte> ThinArchiveMagic => "!<thin>\n"u8;

    /// <returns>Nothing for a file of another kind, which is left for the linker to judge.</returns>
    public static IReadOnlyList<string> Of(string path)
    {
        byte[] file = File.ReadAllBytes(path);
        try
        {
            return file.StartsWith(ArchiveMagic) || file.StartsWith(ThinArchiveMagic) ? OfArchive(file) : OfObject(file);
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or IndexOutOfRangeException)
        {
            throw new BuildException(ErrorCode.BadInput, $"'{path}' is damaged: its symbols cannot be read.");
        }
    }

    private static List<string> OfObject(ReadOnlySpan<byte> file) =>
        file.StartsWith(ElfFile.Magic) ? [.. new ElfFile(file.ToArray()).Definitions()] : [];

    private static List<string> OfArchive(ReadOnlySpan<byte> file)
    {
        var symbols = new List<string>();
        for (int position = ArchiveMagic.Length; position < file.Length;)
        {
            ReadOnlySpan<byte> header = file.Slice(position, HeaderSize);
            int size = int.Parse(header.Slice(SizeField, SizeFieldLength), CultureInfo.InvariantCulture);
            ReadOnlySpan<byte> member = file.Slice(position + HeaderSize, size);
            if (header.StartsWith("/ "u8))
            {
                return OfIndex(member);
            }

            // BSD's format puts a long name before the contents.
            symbols.AddRange(OfObject(member[Math.Max(member.IndexOf(ElfFile.Magic), 0)..]));
            position += HeaderSize + size + (size % MemberAlignment);
        }

        return symbols;
    }

    /// <summary>A count, as many offsets, and as many names.</summary>
    private static List<string> OfIndex(ReadOnlySpan<byte> index)
    {
        int count = BinaryPrimitives.ReadInt32BigEndian(index);
        return [.. Encoding.UTF8.GetString(index[((1 + count) * sizeof(int))..]).Split('\0').Take(count)];
    }
}
