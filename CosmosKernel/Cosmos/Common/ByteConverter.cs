namespace Cosmos.Common.Extensions;

/// <summary>Little-endian numbers and text in byte arrays.</summary>
public static class ByteConverter
{
    public static ushort ToUInt16(this byte[] n, ulong aPos) => BitConverter.ToUInt16(n, checked((int)aPos));

    public static uint ToUInt32(this byte[] n, ulong aPos) => BitConverter.ToUInt32(n, checked((int)aPos));

    public static void SetUInt16(this byte[] n, ulong aPos, ushort value) => BitConverter.GetBytes(value).CopyTo(n, checked((int)aPos));

    public static void SetUInt32(this byte[] n, ulong aPos, uint value) => BitConverter.GetBytes(value).CopyTo(n, checked((int)aPos));

    public static string GetAsciiString(this byte[] n, uint aStart, uint aCharCount) =>
        global::System.Text.Encoding.Latin1.GetString(n, (int)aStart, (int)aCharCount).Split('\0')[0];
}
