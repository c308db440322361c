using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Runtime.Text;

/// <summary>The functions of <c>string.h</c> that the runtime imports.</summary>
internal static unsafe class CString
{
    /// <summary>The address of text that does not move, such as a UTF-8 literal, which has a zero after its end.</summary>
    public static byte* Of(ReadOnlySpan<byte> text) => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(text));

    public static ReadOnlySpan<byte> AsSpan(byte* text) => new(text, (int)Length(text));

    public static bool TryCopy(ReadOnlySpan<byte> text, byte* buffer, int capacity)
    {
        if (text.Length < capacity)
        {
            *Append(buffer, Of(text), (ulong)text.Length) = 0;
        }

        return text.Length < capacity;
    }

    [RuntimeExport("plug_strlen")]
    public static ulong Length(byte* text)
    {
        ulong length = 0;
        while (text[length] != 0)
        {
            length++;
        }

        return length;
    }

    [RuntimeExport("plug_strcmp")]
    public static int Compare(byte* left, byte* right) => CompareStart(left, right, ulong.MaxValue);

    [RuntimeExport("plug_strncmp")]
    public static int CompareStart(byte* left, byte* right, ulong count)
    {
        for (; count > 0 && *left != 0 && *left == *right; count--)
        {
            left++;
            right++;
        }

        return count == 0 ? 0 : *left - *right;
    }

    [RuntimeExport("plug_strcasecmp")]
    public static int CompareIgnoringCase(byte* left, byte* right)
    {
        while (*left != 0 && ToLower(*left) == ToLower(*right))
        {
            left++;
            right++;
        }

        return ToLower(*left) - ToLower(*right);
    }

    [RuntimeExport("plug_strcpy")]
    public static byte* Copy(byte* destination, byte* source)
    {
        *Append(destination, source, ulong.MaxValue) = 0;
        return destination;
    }

    [RuntimeExport("plug_strncpy")]
    public static byte* CopyPadded(byte* destination, byte* source, ulong count)
    {
        for (byte* rest = Append(destination, source, count); rest < destination + count; rest++)
        {
            *rest = 0;
        }

        return destination;
    }

    [RuntimeExport("plug_strcat")]
    public static byte* Concatenate(byte* destination, byte* source) => ConcatenateStart(destination, source, ulong.MaxValue);

    [RuntimeExport("plug_strncat")]
    public static byte* ConcatenateStart(byte* destination, byte* source, ulong count)
    {
        *Append(destination + Length(destination), source, count) = 0;
        return destination;
    }

    [RuntimeExport("plug_strrchr")]
    public static byte* FindLast(byte* text, int unit)
    {
        byte* found = text + Length(text);
        while (found >= text && *found != (byte)unit)
        {
            found--;
        }

        return found >= text ? found : null;
    }

    [RuntimeExport("plug_strstr")]
    public static byte* Find(byte* text, byte* wanted)
    {
        for (ulong length = Length(wanted); CompareStart(text, wanted, length) != 0; text++)
        {
            if (*text == 0)
            {
                return null;
            }
        }

        return text;
    }

    public static int ToLower(byte unit) => unit is >= (byte)'A' and <= (byte)'Z' ? unit - 'A' + 'a' : unit;

    // Copies up to the zero or the count, and returns the end.
    private static byte* Append(byte* destination, byte* source, ulong count)
    {
        for (; count > 0 && *source != 0; count--)
        {
            *destination++ = *source++;
        }

        return destination;
    }
}
