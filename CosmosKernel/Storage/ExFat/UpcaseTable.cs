using System.Runtime.InteropServices;

namespace CosmosKernel.Storage.ExFat;

/// <summary>A volume's own idea of capitals, by which its names are compared and hashed (exFAT specification, section 7.2).</summary>
internal sealed class UpcaseTable : IEqualityComparer<string>
{
    public const int MaxLength = (char.MaxValue + 1) * sizeof(char);

    /// <summary>Is followed by a number of characters that are their own capitals.</summary>
    private const char Skip = '\uFFFF';

    /// <summary>The standard table spells out all shorter stretches without a small letter.</summary>
    private const int ShortestSkip = 512;

    private readonly Dictionary<char, char> _capitals = [];

    public UpcaseTable(ReadOnlySpan<byte> stored)
    {
        ReadOnlySpan<char> entries = MemoryMarshal.Cast<byte, char>(stored);
        for (int index = 0, letter = 0; index < entries.Length && letter <= char.MaxValue; index++, letter++)
        {
            if (entries[index] == Skip && index + 1 < entries.Length)
            {
                index++;
                letter += entries[index] - 1;
            }
            else if (entries[index] != letter)
            {
                _capitals[(char)letter] = entries[index];
            }
        }
    }

    /// <summary>The standard table's small letters: the first of a series, how many, their distance, and the first's capital.</summary>
    private static ReadOnlySpan<ushort> Rules =>
    [
        0x0061, 26, 1, 0x0041, 0x00E0, 23, 1, 0x00C0, 0x00F8, 7, 1, 0x00D8, 0x00FF, 1, 1, 0x0178, 0x0101, 24, 2, 0x0100,
        0x0133, 3, 2, 0x0132, 0x013A, 8, 2, 0x0139, 0x014B, 23, 2, 0x014A, 0x017A, 3, 2, 0x0179, 0x0180, 1, 1, 0x0243,
        0x0183, 2, 2, 0x0182, 0x0188, 1, 1, 0x0187, 0x018C, 1, 1, 0x018B, 0x0192, 1, 1, 0x0191, 0x0195, 1, 1, 0x01F6,
        0x0199, 1, 1, 0x0198, 0x019A, 1, 1, 0x023D, 0x019E, 1, 1, 0x0220, 0x01A1, 3, 2, 0x01A0, 0x01A8, 1, 1, 0x01A7,
        0x01AD, 1, 1, 0x01AC, 0x01B0, 1, 1, 0x01AF, 0x01B4, 2, 2, 0x01B3, 0x01B9, 1, 1, 0x01B8, 0x01BD, 1, 1, 0x01BC,
        0x01BF, 1, 1, 0x01F7, 0x01C6, 1, 1, 0x01C4, 0x01C9, 1, 1, 0x01C7, 0x01CC, 1, 1, 0x01CA, 0x01CE, 8, 2, 0x01CD,
        0x01DD, 1, 1, 0x018E, 0x01DF, 9, 2, 0x01DE, 0x01F3, 1, 1, 0x01F1, 0x01F5, 1, 1, 0x01F4, 0x01F9, 20, 2, 0x01F8,
        0x0223, 9, 2, 0x0222, 0x023A, 1, 1, 0x2C65, 0x023C, 1, 1, 0x023B, 0x023E, 1, 1, 0x2C66, 0x0242, 1, 1, 0x0241,
        0x0247, 5, 2, 0x0246, 0x0253, 1, 1, 0x0181, 0x0254, 1, 1, 0x0186, 0x0256, 2, 1, 0x0189, 0x0259, 1, 1, 0x018F,
        0x025B, 1, 1, 0x0190, 0x0260, 1, 1, 0x0193, 0x0263, 1, 1, 0x0194, 0x0268, 1, 1, 0x0197, 0x0269, 1, 1, 0x0196,
        0x026B, 1, 1, 0x2C62, 0x026F, 1, 1, 0x019C, 0x0272, 1, 1, 0x019D, 0x0275, 1, 1, 0x019F, 0x027D, 1, 1, 0x2C64,
        0x0280, 1, 1, 0x01A6, 0x0283, 1, 1, 0x01A9, 0x0288, 1, 1, 0x01AE, 0x0289, 1, 1, 0x0244, 0x028A, 2, 1, 0x01B1,
        0x028C, 1, 1, 0x0245, 0x0292, 1, 1, 0x01B7, 0x037B, 3, 1, 0x03FD, 0x03AC, 1, 1, 0x0386, 0x03AD, 3, 1, 0x0388,
        0x03B1, 17, 1, 0x0391, 0x03C2, 1, 1, 0x03A3, 0x03C3, 9, 1, 0x03A3, 0x03CC, 1, 1, 0x038C, 0x03CD, 2, 1, 0x038E,
        0x03D9, 12, 2, 0x03D8, 0x03F2, 1, 1, 0x03F9, 0x03F8, 1, 1, 0x03F7, 0x03FB, 1, 1, 0x03FA, 0x0430, 32, 1, 0x0410,
        0x0450, 16, 1, 0x0400, 0x0461, 17, 2, 0x0460, 0x048B, 27, 2, 0x048A, 0x04C2, 7, 2, 0x04C1, 0x04CF, 1, 1, 0x04C0,
        0x04D1, 34, 2, 0x04D0, 0x0561, 38, 1, 0x0531, 0x1D7D, 1, 1, 0x2C63, 0x1E01, 75, 2, 0x1E00, 0x1EA1, 45, 2, 0x1EA0,
        0x1F00, 8, 1, 0x1F08, 0x1F10, 6, 1, 0x1F18, 0x1F20, 8, 1, 0x1F28, 0x1F30, 8, 1, 0x1F38, 0x1F40, 6, 1, 0x1F48,
        0x1F51, 4, 2, 0x1F59, 0x1F60, 8, 1, 0x1F68, 0x1F70, 2, 1, 0x1FBA, 0x1F72, 4, 1, 0x1FC8, 0x1F76, 2, 1, 0x1FDA,
        0x1F78, 2, 1, 0x1FF8, 0x1F7A, 2, 1, 0x1FEA, 0x1F7C, 2, 1, 0x1FFA, 0x1F80, 8, 1, 0x1F88, 0x1F90, 8, 1, 0x1F98,
        0x1FA0, 8, 1, 0x1FA8, 0x1FB0, 2, 1, 0x1FB8, 0x1FB3, 1, 1, 0x1FBC, 0x1FCC, 1, 1, 0x1FC3, 0x1FD0, 2, 1, 0x1FD8,
        0x1FE0, 2, 1, 0x1FE8, 0x1FE5, 1, 1, 0x1FEC, 0x1FFC, 1, 1, 0x1FF3, 0x214E, 1, 1, 0x2132, 0x2170, 16, 1, 0x2160,
        0x2184, 1, 1, 0x2183, 0x24D0, 26, 1, 0x24B6, 0x2C30, 47, 1, 0x2C00, 0x2C61, 1, 1, 0x2C60, 0x2C68, 3, 2, 0x2C67,
        0x2C76, 1, 1, 0x2C75, 0x2C81, 50, 2, 0x2C80, 0x2D00, 38, 1, 0x10A0, 0xFF41, 26, 1, 0xFF21,
    ];

    /// <summary>The table that the specification recommends, as it is stored. Some devices can use no other.</summary>
    public static byte[] CreateStandard()
    {
        List<char> entries = [];
        int next = 0;
        void Add(int letter, int capital)
        {
            if (letter - next >= ShortestSkip)
            {
                entries.AddRange(Skip, (char)(letter - next));
                next = letter;
            }

            for (; next <= letter; next++)
            {
                entries.Add((char)(next == letter ? capital : next));
            }
        }

        ReadOnlySpan<ushort> rules = Rules;
        while (rules is [ushort first, ushort count, ushort step, ushort capital, .. var rest])
        {
            rules = rest;
            for (int distance = 0; distance < count * step; distance += step)
            {
                Add(first + distance, capital + distance);
            }
        }

        Add(char.MaxValue, char.MaxValue);
        return MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(entries)).ToArray();
    }

    /// <summary>The hash that is stored beside a name.</summary>
    public ushort Hash(string name)
    {
        ushort hash = 0;
        foreach (char letter in name)
        {
            hash = Checksums.Short(MemoryMarshal.AsBytes<char>([Capital(letter)]), hash);
        }

        return hash;
    }

    public bool Equals(string? x, string? y)
    {
        if (x is null || y is null || x.Length != y.Length)
        {
            return x == y;
        }

        for (int index = 0; index < x.Length; index++)
        {
            if (x[index] != y[index] && Capital(x[index]) != Capital(y[index]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The stored hash is the same for too many names that differ in their digits.</summary>
    public int GetHashCode(string obj)
    {
        var hash = default(HashCode);
        foreach (char letter in obj)
        {
            hash.Add((int)Capital(letter));
        }

        return hash.ToHashCode();
    }

    private char Capital(char letter) => _capitals.TryGetValue(letter, out char capital) ? capital : letter;
}
