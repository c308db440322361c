using System.Text;
using CosmosKernel.Acpi.Tables;

namespace AmlDump;

/// <summary>Makes tables as firmware would.</summary>
internal static class TableBuilder
{
    public const int HeaderLength = AcpiTable.HeaderLength;

    public static byte[] Table(string signature, ReadOnlySpan<byte> body, byte revision = 2)
    {
        byte[] table = [.. Encoding.ASCII.GetBytes(signature), .. BitConverter.GetBytes(HeaderLength + body.Length), revision, 0, .. "COSMOSTEST    "u8, .. new byte[12], .. body];
        table[9] = Checksum(table);
        return table;
    }

    /// <summary>A FADT of zeros but for some fields, each with its offset and size. Those beyond its length are cut off.</summary>
    public static byte[] Fadt(int length, params (int Offset, int Size, ulong Value)[] fields)
    {
        byte[] bytes = new byte[512];
        foreach ((int offset, int size, ulong value) in fields)
        {
            BitConverter.GetBytes(value).AsSpan(0, size).CopyTo(bytes.AsSpan(offset));
        }

        return Table("FACP", bytes.AsSpan(HeaderLength..length), revision: 4);
    }

    /// <summary>A root pointer, which is of ACPI 1.0 unless it has an XSDT.</summary>
    public static byte[] RootPointer(uint rsdt, ulong xsdt = 0)
    {
        byte[] first = [.. "RSD PTR "u8, 0, .. "COSMOS"u8, (byte)(xsdt == 0 ? 0 : 2), .. BitConverter.GetBytes(rsdt)];
        first[8] = Checksum(first);
        byte[] rest = [36, 0, 0, 0, .. BitConverter.GetBytes(xsdt)];
        return xsdt == 0 ? first : [.. first, .. rest, Checksum(rest), 0, 0, 0];
    }

    private static byte Checksum(byte[] bytes) => (byte)-bytes.Sum(item => item);
}
