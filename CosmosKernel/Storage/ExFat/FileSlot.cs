using System.Runtime.InteropServices;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Storage.ExFat;

/// <summary>The first slot of a file (exFAT specification, section 7.4). Times are written as UTC, and say so.</summary>
[StructLayout(LayoutKind.Explicit, Size = DirectorySlot.Size)]
internal struct FileSlot
{
    public const int ChecksumOffset = 2;

    private const byte ZoneIsKnown = 0x80;
    private const int MinutesPerZoneStep = 15;
    private const int MillisecondsPerFraction = 10;

    [FieldOffset(0)] public SlotType Type;
    [FieldOffset(1)] public byte SecondaryCount;
    [FieldOffset(ChecksumOffset)] public ushort Checksum;
    [FieldOffset(4)] public FatAttributes Attributes;
    [FieldOffset(8)] private FatTime _created;
    [FieldOffset(12)] private FatTime _modified;
    [FieldOffset(16)] private FatTime _accessed;
    [FieldOffset(20)] private byte _createdFraction;
    [FieldOffset(21)] private byte _modifiedFraction;
    [FieldOffset(22)] private byte _createdZone;
    [FieldOffset(23)] private byte _modifiedZone;
    [FieldOffset(24)] private byte _accessedZone;

    public DateTime Created
    {
        readonly get => Join(_created, _createdFraction, _createdZone);
        set => (_created, _createdFraction, _createdZone) = Split(value);
    }

    public DateTime Modified
    {
        readonly get => Join(_modified, _modifiedFraction, _modifiedZone);
        set => (_modified, _modifiedFraction, _modifiedZone) = Split(value);
    }

    public DateTime Accessed
    {
        readonly get => Join(_accessed, 0, _accessedZone);
        set => (_accessed, _, _accessedZone) = Split(value);
    }

    private static DateTime Join(FatTime time, byte fraction, byte zone)
    {
        // The zone is a signed number of seven bits.
        int steps = (zone & ZoneIsKnown) == 0 ? 0 : (sbyte)(zone << 1) >> 1;
        return time.ToDateTime().AddMilliseconds(fraction * MillisecondsPerFraction).AddMinutes(-steps * MinutesPerZoneStep);
    }

    private static (FatTime Time, byte Fraction, byte Zone) Split(DateTime time)
    {
        long milliseconds = (time.Second % FatTime.SecondsPerStep * TimeSpan.MillisecondsPerSecond) + time.Millisecond;
        return (FatTime.From(time), (byte)(milliseconds / MillisecondsPerFraction), ZoneIsKnown);
    }
}
