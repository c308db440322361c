namespace Cosmos.Common.Extensions;

public static class ToHexString
{
    public static string ToHex(this byte n, int aWidth = 2) => ((ulong)n).ToHex(aWidth);

    public static string ToHex(this ushort n, int aWidth = 4) => ((ulong)n).ToHex(aWidth);

    public static string ToHex(this int n, int aWidth = 8) => ((uint)n).ToHex(aWidth);

    public static string ToHex(this uint n, int aWidth = 8) => ((ulong)n).ToHex(aWidth);

    public static string ToHex(this ulong n, int aWidth = 16) => n.ToString("X").PadLeft(aWidth, '0');
}
