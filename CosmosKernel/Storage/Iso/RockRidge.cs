using System.Text;
using System.Text.Unicode;
using CosmosKernel.Storage.Files;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Iso;

/// <summary>What Unix adds behind the name in a directory record (IEEE P1281 and P1282). An instance gathers one record's fields.</summary>
internal sealed class RockRidge(Func<long, int, byte[]> readDisc)
{
    private const int HeaderLength = 4;
    private const int MostContinuations = 32;

    /// <summary>A number is stored in both byte orders.</summary>
    private const int NumberLength = 8;

    private const byte ContinuesFlag = 0x01;
    private const byte CurrentFlag = 0x02;
    private const byte ParentFlag = 0x04;
    private const byte RootFlag = 0x08;

    private readonly List<byte> _name = [];
    private List<byte>? _link;
    private bool _linkNeedsSlash;
    private (long Offset, int Length) _continuation;

    public string? Name => _name.Count == 0 ? null : Decode([.. _name]);

    public string? Link => _link is null ? null : Decode([.. _link]);

    public DateTime? Modified { get; private set; }

    /// <summary>Where the directory lies that this record stands for. ISO 9660 nests only eight deep, so deeper ones are moved.</summary>
    public long? MovedTo { get; private set; }

    /// <summary>Whether this is such a directory, in the place that it was moved to.</summary>
    public bool IsMovedHere { get; private set; }

    public bool IsCompressed { get; private set; }

    /// <summary>Whether there was one of Rock Ridge's fields, as others use the same area.</summary>
    public bool IsPresent { get; private set; }

    /// <summary>Given the area of the root's first record, returns how many bytes every other area starts with, or null.</summary>
    public static int? ReadSkip(ReadOnlySpan<byte> area) => area is [(byte)'S', (byte)'P', _, _, 0xBE, 0xEF, byte skip, ..] ? skip : null;

    public RockRidge Read(ReadOnlySpan<byte> area)
    {
        ReadFields(area);
        for (int count = 0; _continuation is (long offset, > 0 and int length); count++)
        {
            if (count == MostContinuations)
            {
                throw FileSystemException.Damaged("a Rock Ridge name goes on without end");
            }

            _continuation = default;
            ReadFields(readDisc(offset, length));
        }

        return this;
    }

    /// <summary>The bytes are those of the system that made the disc: UTF-8 today, and mostly Latin-1 before.</summary>
    private static string Decode(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    private static long Number(ReadOnlySpan<byte> data, int index) => ReadUInt32LittleEndian(data[(index * NumberLength)..]);

    private void ReadFields(ReadOnlySpan<byte> area)
    {
        while (area is [byte first, byte second, >= HeaderLength and byte length, ..] && length <= area.Length && !area.StartsWith("ST"u8))
        {
            ReadField((char)first, (char)second, area[HeaderLength..length]);
            area = area[length..];
        }
    }

    private void ReadField(char first, char second, ReadOnlySpan<byte> data)
    {
        switch (first, second)
        {
            case ('P', 'X') or ('R', 'R'):
                IsPresent = true;
                break;
            case ('N', 'M') when !data.IsEmpty:
                _name.AddRange(data[1..]);
                break;
            case ('S', 'L') when !data.IsEmpty:
                ReadLink(data[1..]);
                break;
            case ('T', 'F') when !data.IsEmpty:
                ReadTimes(data[0], data[1..]);
                break;
            case ('C', 'E') when data.Length >= 3 * NumberLength:
                _continuation.Offset = (Number(data, 0) * IsoDisc.BlockSize) + Number(data, 1);
                _continuation.Length = (int)Math.Min(Number(data, 2), IsoDisc.BlockSize);
                break;
            case ('C', 'L') when data.Length >= NumberLength:
                MovedTo = Number(data, 0) * IsoDisc.BlockSize;
                break;
            case ('R', 'E'):
                IsMovedHere = true;
                break;
            case ('Z', 'F'):
                IsCompressed = true;
                break;
        }
    }

    private void ReadLink(ReadOnlySpan<byte> parts)
    {
        _link ??= [];
        while (parts is [byte flags, byte length, .. var rest] && length <= rest.Length)
        {
            _link.AddRange(_linkNeedsSlash ? "/"u8 : []);
            _link.AddRange((flags & ~ContinuesFlag) switch
            {
                CurrentFlag => "."u8,
                ParentFlag => ".."u8,
                RootFlag => "/"u8,
                _ => rest[..length],
            });
            _linkNeedsSlash = (flags & (ContinuesFlag | RootFlag)) == 0;
            parts = rest[length..];
        }
    }

    private void ReadTimes(byte flags, ReadOnlySpan<byte> times)
    {
        const byte HasCreation = 0x01;
        const byte HasModification = 0x02;
        const byte LongForm = 0x80;

        int start = (flags & HasCreation) * IsoRecord.TimeLength;
        if ((flags & (HasModification | LongForm)) == HasModification && start + IsoRecord.TimeLength <= times.Length)
        {
            Modified = IsoRecord.ParseTime(times[start..]);
        }
    }
}
