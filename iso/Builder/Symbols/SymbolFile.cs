using System.Text;

namespace CosmosKernel.Builder.Symbols;

/// <summary>
/// Writes /boot/symbols.bin, from which a panic names its functions. All numbers are little-endian, and positions count from the file's start.
/// <code>
/// u32 count
/// count × { u32 offset from the kernel's base, u32 position of the name }, sorted by offset
/// name:   u8 length, u32 position of the prefix (0 for none), bytes
/// prefix: u8 length, bytes
/// </code>
/// </summary>
internal static class SymbolFile
{
    public const int LongestPrefix = 80;
    public const int LongestName = 40;

    private const int EntrySize = 2 * sizeof(uint);

    public static byte[] Write(IEnumerable<(uint Offset, FunctionName Name)> functions)
    {
        // The BIOS reads slowly, so each string is stored once, and neighbours of one name (overloads, instantiations) share an entry.
        var entries = new List<(uint Offset, (string Prefix, string Own) Name)>();
        foreach ((uint offset, FunctionName full) in functions.OrderBy(function => function.Offset))
        {
            (string, string) name = (full.Prefix[Math.Max(0, full.Prefix.Length - LongestPrefix)..], full.Name[..Math.Min(full.Name.Length, LongestName)]);
            if (entries.Count == 0 || entries[^1].Name != name)
            {
                entries.Add((offset, name));
            }
        }

        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        file.Position = sizeof(uint) + (entries.Count * EntrySize);
        var prefixes = new Dictionary<string, uint> { [""] = 0 };
        foreach (string prefix in entries.Select(entry => entry.Name.Prefix).Where(prefix => prefixes.TryAdd(prefix, (uint)file.Position)))
        {
            writer.Write((byte)prefix.Length);
            writer.Write(Ascii(prefix));
        }

        var names = new Dictionary<(string Prefix, string Own), uint>();
        foreach ((string prefix, string rest) in entries.Select(entry => entry.Name).Where(name => names.TryAdd(name, (uint)file.Position)))
        {
            writer.Write((byte)rest.Length);
            writer.Write(prefixes[prefix]);
            writer.Write(Ascii(rest));
        }

        file.Position = 0;
        writer.Write(entries.Count);
        foreach ((uint offset, (string, string) name) in entries)
        {
            writer.Write(offset);
            writer.Write(names[name]);
        }

        return file.ToArray();
    }

    /// <summary>One byte for each character, since the panic screen has no other letters.</summary>
    private static byte[] Ascii(string text) => Encoding.ASCII.GetBytes([.. text.Select(letter => char.IsAscii(letter) ? letter : '?')]);
}
