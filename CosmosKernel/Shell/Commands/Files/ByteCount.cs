using System.Globalization;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>Sizes as the user types them: 512, 0x200, 64k or 2MB.</summary>
internal static class ByteCount
{
    private const string Units = "KMG";
    private const int BitsPerUnit = 10;

    public static long Parse(string text)
    {
        bool isHexadecimal = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        string digits = isHexadecimal ? text[2..] : text.TrimEnd('b', 'B', 'c');
        int shift = isHexadecimal || digits.Length == 0 ? 0 : BitsPerUnit * (1 + Units.IndexOf(char.ToUpperInvariant(digits[^1])));
        return long.TryParse(shift > 0 ? digits[..^1] : digits, isHexadecimal ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out long count)
            && count >= 0 && count <= long.MaxValue >> shift
            ? count << shift
            : throw new UsageException($"'{text}' is not a size like 512, 0x200, 64K or 2M");
    }
}
