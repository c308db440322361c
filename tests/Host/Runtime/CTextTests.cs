using System.Text;
using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Tests.Host.Runtime;

/// <summary>The expected values are those that the C standard gives.</summary>
public unsafe class CTextTests
{
    private readonly List<byte[]> _pinned = [];

    [Theory]
    [InlineData("plain 100%%", "plain 100%")]
    [InlineData("%d %i %u", "-1 -2147483648 4294967295", -1L, 0x8000_0000L, -1L)]
    [InlineData("%ld %lld %zu", "-9223372036854775808 5 18446744073709551615", long.MinValue, 5L, -1L)]
    [InlineData("%x %X %lx %p", "beef BEEF 1ffffffff 0x1000", 0xBEEFL, 0x1_0000_BEEFL, 0x1_FFFF_FFFFL, 0x1000L)]
    [InlineData("[%5d] [%05d] [%02d] [%08x]", "[  -42] [-0042] [123] [000000ff]", -42L, -42L, 123L, 255L)]
    [InlineData("%s|%5s|%c|%s", "one|  two|x|(null)", "one", "two", 120L, 0L)]
    [InlineData("%d%d%d%d%d%d%d%d", "12345678", 1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L)]
    [InlineData("%f and %", "%f and %")]
    public void Printf_converts(string format, string expected, params object[] arguments) => Assert.Equal((expected, expected.Length), Format(100, format, arguments));

    [Theory]
    [InlineData(6, "12345")]
    [InlineData(5, "1234")]
    [InlineData(1, "")]
    [InlineData(0, "#")]
    public void Printf_cuts_its_output_and_returns_the_whole_length(int capacity, string expected) => Assert.Equal((expected, 5), Format(capacity, "%d", 12345L));

    [Theory]
    [InlineData(" \t42x", 10, 42L, 4)]
    [InlineData("-0x1F", 0, -31L, 5)]
    [InlineData("017", 0, 15L, 3)]
    [InlineData("fF", 16, 255L, 2)]
    [InlineData("0xg", 16, 0L, 1)]
    [InlineData(" -", 10, 0L, 0)]
    [InlineData("9223372036854775808", 10, long.MaxValue, 19)]
    [InlineData("-99999999999999999999", 10, long.MinValue, 21)]
    public void Strtoll_parses(string text, int radix, long expected, int used)
    {
        byte* start = C(text), end;
        Assert.Equal((expected, used), (NumberParser.ParseSigned(start, &end, radix), (int)(end - start)));
    }

    [Theory]
    [InlineData("18446744073709551614", ulong.MaxValue - 1)]
    [InlineData("18446744073709551616", ulong.MaxValue)]
    [InlineData("-2", ulong.MaxValue - 1)]
    public void Strtoull_parses(string text, ulong expected) => Assert.Equal(expected, NumberParser.ParseUnsigned(C(text), null, 10));

    [Fact]
    public void Strings_compare_as_unsigned_bytes()
    {
        int[] results =
        [
            CString.Compare(C("ab"), C("ab")), CString.Compare(C("ab"), C("abc")), CString.Compare(C("é"), C("z")),
            CString.CompareStart(C("abc"), C("abd"), 2), CString.CompareStart(C("abc"), C("abd"), 3),
            CString.CompareIgnoringCase(C("GCz"), C("gcZ")), CString.CompareIgnoringCase(C("B"), C("a")),
        ];
        Assert.Equal([0, -1, 1, 0, -1, 0, 1], results.Select(Math.Sign));
    }

    [Fact]
    public void Strings_are_searched()
    {
        byte* text = C("a/ab/abc");
        Assert.Equal([5, 0, 4, 8], [CString.Find(text, C("abc")) - text, CString.Find(text, C("")) - text, CString.FindLast(text, '/') - text, CString.FindLast(text, 0) - text]);
        Assert.True(CString.Find(text, C("abcd")) == null && CString.FindLast(text, 'x') == null);
    }

    [Fact]
    public void Copies_end_where_C_says()
    {
        static string Six(byte* text) => Encoding.UTF8.GetString(text, 6).Replace('\0', '0');
        Assert.Equal("ab0###", Six(CString.Copy(C("######"), C("ab"))));
        Assert.Equal("ab00##", Six(CString.CopyPadded(C("######"), C("ab"), 4)));
        Assert.Equal("ab####", Six(CString.CopyPadded(C("######"), C("abc"), 2)));
        Assert.Equal("abcd0#", Six(CString.ConcatenateStart(C("ab\0###"), C("cdef"), 2)));
        Assert.Equal((true, false), (CString.TryCopy("abc"u8, C("####"), 4), CString.TryCopy("abcd"u8, C("####"), 4)));
    }

    private byte* C(string text)
    {
        _pinned.Add(GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true));
        Encoding.UTF8.GetBytes(text, _pinned[^1]);
        return CString.Of(_pinned[^1]);
    }

    /// <summary>As after <c>snprintf</c>'s own three, three arguments are in registers and the rest on the stack.</summary>
    private (string Text, int Length) Format(int capacity, string format, params object[] arguments)
    {
        const int Fixed = 3;
        ulong[] words = [0, 0, 0, .. arguments.Select(argument => argument is string text ? (ulong)C(text) : (ulong)(long)argument), 0, 0, 0, 0];
        byte* buffer = C(new string('#', capacity + 1));
        fixed (ulong* registers = words[..(2 * Fixed)], stack = words[(2 * Fixed)..])
        {
            var list = new ArgumentList { RegisterOffset = Fixed * sizeof(ulong), Registers = (byte*)registers, Stack = stack };
            int length = Formatter.Format(buffer, (ulong)capacity, C(format), &list);
            Assert.Equal((byte)'#', buffer[capacity]);
            return (Encoding.UTF8.GetString(CString.AsSpan(buffer)), length);
        }
    }
}
