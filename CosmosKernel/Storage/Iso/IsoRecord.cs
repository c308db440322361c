using System.Buffers.Binary;
using System.Text;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Iso;

/// <summary>
/// A directory record (ECMA-119, section 9.1). A file of 4 GB or more has several in a row, each but the last one continued.
/// </summary>
internal readonly record struct IsoRecord(string Name, long Offset, long Length, DateTime Time, byte Flags, bool IsInterleaved)
{
    public const int TimeLength = 7;

    private const int NameOffset = 33;
    private const int MinutesPerZoneStep = 15;
    private const byte DirectoryFlag = 0x02;

    public static IsoRecord EmptyDirectory => new("", Offset: 0, Length: 0, DateTime.UnixEpoch, DirectoryFlag, IsInterleaved: false);

    /// <summary>The target, if this is a symbolic link.</summary>
    public string? Link { get; init; }

    public bool IsCompressed { get; init; }

    public bool IsHidden => (Flags & 0x01) != 0;

    public bool IsDirectory => (Flags & DirectoryFlag) != 0;

    /// <summary>Such as the resource fork of the file with the same name.</summary>
    public bool IsAssociated => (Flags & 0x04) != 0;

    public bool IsContinued => (Flags & 0x80) != 0;

    /// <summary>The records for a directory itself and for its parent get an empty name.</summary>
    public static IsoRecord Parse(ReadOnlySpan<byte> bytes, bool isJoliet)
    {
        if (bytes[0] <= NameOffset || bytes[0] > bytes.Length || NameOffset + bytes[NameOffset - 1] > bytes[0])
        {
            throw FileSystemException.Damaged("a directory record has an impossible length");
        }

        ReadOnlySpan<byte> name = bytes.Slice(NameOffset, bytes[NameOffset - 1]);
        long attributeBlocks = bytes[1];
        return new IsoRecord(
            name is [0 or 1] ? "" : Tidy((isJoliet ? Encoding.BigEndianUnicode : Encoding.Latin1).GetString(name)),
            Offset: (BinaryPrimitives.ReadUInt32LittleEndian(bytes[2..]) + attributeBlocks) * IsoDisc.BlockSize,
            Length: BinaryPrimitives.ReadUInt32LittleEndian(bytes[10..]),
            ParseTime(bytes[18..]),
            Flags: bytes[25],
            IsInterleaved: bytes[26] != 0);
    }

    /// <summary>What a valid record has behind its name.</summary>
    public static ReadOnlySpan<byte> SystemArea(ReadOnlySpan<byte> bytes)
    {
        int nameEnd = NameOffset + bytes[NameOffset - 1];
        return bytes[Math.Min(nameEnd + (nameEnd % 2), bytes[0])..bytes[0]];
    }

    public static DateTime ParseTime(ReadOnlySpan<byte> time) =>
        new DateTime(1900 + time[0], Math.Clamp((int)time[1], 1, 12), 1, 0, 0, 0, DateTimeKind.Utc)
        + new TimeSpan(Math.Max(time[2] - 1, 0), time[3], time[4] - ((sbyte)time[6] * MinutesPerZoneStep), time[5]);

    public IsoRecord With(RockRidge unix) => this with
    {
        Name = Name.Length > 0 && unix.Name?.Replace('\\', '_') is { } name && VirtualPath.IsUsableName(name) ? name : Name,
        Time = unix.Modified ?? Time,
        Link = unix.Link,
        IsCompressed = unix.IsCompressed,
    };

    /// <summary>Drops the version and the dot of an empty extension, as in <c>README.;1</c>.</summary>
    private static string Tidy(string name)
    {
        int semicolon = name.LastIndexOf(';');
        name = semicolon > 0 && !name.AsSpan(semicolon + 1).ContainsAnyExceptInRange('0', '9') ? name[..semicolon] : name;
        name = name.TrimEnd('.').Replace('/', '_').Replace('\\', '_').Replace('\0', '_');
        return VirtualPath.IsUsableName(name) ? name : "_";
    }
}
