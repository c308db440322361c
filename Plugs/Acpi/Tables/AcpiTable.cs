using System.Text;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Tables;

/// <summary>A copy of a table that has the common header (ACPI 6.5, section 5.2.6).</summary>
internal sealed class AcpiTable
{
    public const int HeaderLength = 36;
    public const int LengthOffset = 4;

    private readonly string? _name;

    public AcpiTable(byte[] bytes, string? name = null)
    {
        Bytes = bytes;
        _name = name;
        if (bytes.Length < HeaderLength || DeclaredLength < HeaderLength)
        {
            throw new AcpiException($"{name ?? "a table"} is shorter than a table's header");
        }

        if (DeclaredLength < (ulong)bytes.Length)
        {
            Bytes = bytes[..(int)DeclaredLength];
        }
    }

    public byte[] Bytes { get; }

    /// <summary>Where it lies in physical memory, or 0 if it came from elsewhere.</summary>
    public ulong Address { get; init; }

    public string Signature => Text(0, 4);

    public byte Revision => Bytes[8];

    public string OemId => Text(10, 6);

    public string OemTableId => Text(16, 8);

    /// <summary>What messages call it. A machine has many SSDTs, so theirs include the table id.</summary>
    public string Name => _name ?? (Signature == "SSDT" ? $"SSDT \"{OemTableId}\"" : Signature);

    public bool HasValidChecksum => SumsToZero(Bytes);

    private ulong DeclaredLength => Read(LengthOffset, sizeof(uint));

    public static bool SumsToZero(ReadOnlySpan<byte> bytes)
    {
        byte sum = 0;
        foreach (byte item in bytes)
        {
            sum += item;
        }

        return sum == 0;
    }

    /// <summary>A number at any alignment. Older revisions of a table are shorter, and what they lack reads as zero.</summary>
    public ulong Read(int offset, int size) => offset + size <= Bytes.Length ? Bits.ReadBytes(Bytes, offset, size) : 0;

    public GenericAddress ReadAddress(int offset) => offset + GenericAddress.Size <= Bytes.Length ? GenericAddress.Parse(Bytes.AsSpan(offset)) : default;

    /// <summary>Warns of damage. The table is used all the same, as other systems use it.</summary>
    public void Verify(IAcpiHost host)
    {
        if (DeclaredLength > (ulong)Bytes.Length)
        {
            host.Warn($"{Name} is truncated: it has {Bytes.Length} of {DeclaredLength} bytes");
        }
        else if (!HasValidChecksum)
        {
            host.Warn($"{Name} has a wrong checksum");
        }
    }

    private string Text(int offset, int length)
    {
        string text = Encoding.Latin1.GetString(Bytes, offset, length).Split('\0')[0].TrimEnd(' ');
        return string.Concat(text.Select(character => character is < ' ' or > '~' ? '?' : character));
    }
}
