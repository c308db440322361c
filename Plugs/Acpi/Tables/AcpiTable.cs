using System.Text;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Tables;

/// <summary>A copy of a table that has the common header (ACPI 6.5, section 5.2.6).</summary>
public sealed class AcpiTable
{
    internal const int HeaderLength = 36;
    internal const int LengthOffset = 4;

    private const int RevisionOffset = 8;

    private readonly string? _name;

    internal AcpiTable(byte[] bytes, string? name = null)
    {
        Bytes = bytes;
        _name = name;
        if (bytes.Length < HeaderLength || DeclaredLength < HeaderLength)
        {
            throw new AcpiException(AmlError.BadTable, $"{name ?? "a table"} is shorter than a table's header");
        }

        if (DeclaredLength < (ulong)bytes.Length)
        {
            Bytes = bytes[..(int)DeclaredLength];
        }
    }

    /// <summary>The whole table, with its header.</summary>
    public ReadOnlyMemory<byte> Data => Bytes;

    /// <summary>Where it lies in physical memory, or 0 if it came from elsewhere.</summary>
    public ulong Address { get; internal init; }

    /// <summary>The four characters that tell its kind, such as <c>APIC</c>.</summary>
    public string Signature => Text(offset: 0, length: 4);

    /// <summary>The version of its layout.</summary>
    public byte Revision => Bytes[RevisionOffset];

    /// <summary>Who made it, without the padding.</summary>
    public string OemId => Text(offset: 10, length: 6);

    /// <summary>Its maker's name for it, without the padding.</summary>
    public string OemTableId => Text(offset: 16, length: 8);

    /// <summary>Whether its bytes add up to zero. A table is used even if they do not.</summary>
    public bool HasValidChecksum => SumsToZero(Bytes);

    internal byte[] Bytes { get; }

    /// <summary>What messages call it. A machine has many SSDTs, so theirs include the table id.</summary>
    internal string Name => _name ?? (Signature == "SSDT" ? $"SSDT \"{OemTableId}\"" : Signature);

    internal bool IsTruncated => DeclaredLength > (ulong)Bytes.Length;

    private ulong DeclaredLength => Read(LengthOffset, sizeof(uint));

    internal static bool SumsToZero(ReadOnlySpan<byte> bytes)
    {
        byte sum = 0;
        foreach (byte item in bytes)
        {
            sum += item;
        }

        return sum == 0;
    }

    /// <summary>A number at any alignment. Older revisions of a table are shorter, and what they lack reads as zero.</summary>
    internal ulong Read(int offset, int size) => offset + size <= Bytes.Length ? Bits.ReadBytes(Bytes, offset, size) : 0;

    internal GenericAddress ReadAddress(int offset) =>
        offset + GenericAddress.Size <= Bytes.Length ? GenericAddress.Parse(Bytes.AsSpan(offset)) : default;

    /// <summary>Warns of damage. The table is used all the same, as other systems use it.</summary>
    internal void Verify(IAcpiHost host)
    {
        if (IsTruncated)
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
