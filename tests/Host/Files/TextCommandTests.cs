using System.Text;
using CosmosKernel.Shell.Commands.Text;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Host.Files;

public class TextCommandTests : CommandTest
{
    private const string Sample = "pear 10\nÄpfel 9\nfig (2) 100\n\nPear -1.5\nlast";

    public static TheoryData<string, string> Results => new()
    {
        { "type f", Sample },
        { "cat -n f | tail -1", "     6\tlast" },
        { "head -2 f", "pear 10\nÄpfel 9" },
        { "tail -n 2 f", "Pear -1.5\nlast" },
        { "cat f | tail -n +5", "Pear -1.5\nlast" },
        { "wc -lwm f", "5  10  43  f" },
        { "grep -in '^pear.*[05]$' < f", "1:pear 10\n5:Pear -1.5" },
        { "grep -c '' f", "6" },
        { "grep -A1 -i äpfel f", "Äpfel 9\nfig (2) 100" },
        { "sort f", "\nPear -1.5\nfig (2) 100\nlast\npear 10\nÄpfel 9" },
        { "sort -k2n f | head -1", "Pear -1.5" },
    };

    public static IEnumerable<byte[]> Forms(string text) =>
        from encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32]
        from hasMark in (bool[])[true, encoding == Encoding.UTF32]
        from lineEnd in (string[])["\n", "\r\n", "\r"]
        select (byte[])[.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))];

    [Theory]
    [MemberData(nameof(Results))]
    public void Every_form_of_a_text_gives_the_same(string line, string output)
    {
        foreach (byte[] form in Forms(Sample))
        {
            Shell.Write("f", form);
            Expect(line, output);
        }
    }

    [Theory]
    [InlineData("grep '(2)' f")]
    [InlineData(@"grep '\(pe\|fi\)[a-z]\{1,2\} ' f")]
    [InlineData("grep -E '^(last|fig)|0{2}' f")]
    [InlineData("grep -o '[[:digit:]]*' f")]
    [InlineData("grep -F '1.' f")]
    [InlineData("grep -w 10 f")]
    [InlineData(@"grep '\<1\>' f")]
    [InlineData("grep -vxn last f")]
    [InlineData("grep -n -C1 -m2 'ear\\|last' f f")]
    [InlineData("grep -B1 '^$\\|last' f")]
    [InlineData("grep -c a f /dev/null")]
    [InlineData("grep -l a f /dev/null")]
    [InlineData("grep -L a f /dev/null")]
    [InlineData("grep '[]()]' f")]
    [InlineData("sort -r f")]
    [InlineData("sort -fu -k1,1 f")]
    [InlineData("sort -t ' ' -k2,2nr f")]
    [InlineData("head -n 1 f f")]
    [InlineData("head -c 5 f")]
    [InlineData("tail -c 7 f")]
    [InlineData("cat f | tail -c 7")]
    [InlineData("tail -c +40 f")]
    [InlineData("tail -n 0 f")]
    [InlineData("cat f - f < f")]
    [InlineData("sha256sum f - < /dev/null")]
    public void The_output_is_that_of_the_gnu_tools(string line)
    {
        Shell.Write("f", Sample);
        Expect($"{line} > out", "");
        Assert.Equal(Tool.Run("sh", "-c", $"cd '{Shell.Folder}' && {line}"), Shell.Read("out"));
    }

    [Fact]
    public void Large_texts_cross_every_buffer()
    {
        var random = new Random(1);
        string[] lines = [.. Enumerable.Range(0, 20_000).Select(number => $"{random.Next(1000)} é{number}"), new('x', 100_000)];
        foreach (byte[] form in Forms(string.Join('\n', lines) + '\n').Where((_, index) => index % 6 == 1))
        {
            Shell.Write("f", form);
            Expect("tail -n 9000 f > end; sort -n -S 500K -T . f > sorted; wc -l < f", "20001");
            Assert.Equal(lines[^9000..], File.ReadAllLines(Shell.PathOf("end")));
            Assert.Equal(
                lines.OrderBy(line => line[0] == 'x' ? 0 : int.Parse(line.Split(' ')[0])).ThenBy(line => line, StringComparer.Ordinal),
                File.ReadAllLines(Shell.PathOf("sorted")));
        }

        Expect("ls -a", "end  f  sorted");
    }

    [Fact]
    public void Bytes_that_are_not_text_are_not_damaged()
    {
        byte[] binary = [0xFF, 0xFE, 0, 1, (byte)'\r', (byte)'\n', 0xE4], legacy = [0xE4, (byte)'\n', (byte)'a', (byte)'\n'];
        Shell.Write("binary", binary);
        Shell.Write("legacy", legacy);
        Expect("cat binary binary > twice; sort -r legacy -o legacy; head legacy | tail | grep '' > same", "");
        Assert.Equal([.. binary, .. binary], File.ReadAllBytes(Shell.PathOf("twice")));
        Assert.Equal(legacy, File.ReadAllBytes(Shell.PathOf("same")));
    }

    [Fact]
    public void A_file_added_to_itself_doubles_once()
    {
        Shell.Write("f", "ab\n");
        Expect("cat f >> f; cat f", "ab\nab");
    }

    [Fact]
    public void Added_text_takes_the_encoding_of_its_file()
    {
        File.WriteAllText(Shell.PathOf("wide"), "one\n", Encoding.Unicode);
        Shell.Write("narrow", "två\n");
        Expect("cat narrow >> wide; grep v narrow >> wide", "");
        Assert.Equal("one\ntvå\ntvå\n", Shell.Read("wide"));
    }

    [Theory]
    [InlineData("grep absent f", "", 1)]
    [InlineData("grep -q pear f", "", 0)]
    [InlineData("grep last missing f", "grep: missing: no such file or directory\nf:last", 2)]
    [InlineData("grep -E '(' f", "grep: '(' is not a valid pattern: Not enough )'s (see 'help grep')", 2)]
    [InlineData("grep -r word --include 'b*'", "./binary: binary file matches", 0)]
    [InlineData("sort f missing -o f; tail -1 f", "sort: missing: no such file or directory\nlast", 0)]
    [InlineData("sort -k 0 f", "sort: '0' is not a key like 2, 2,3 or 2,2nr (see 'help sort')", 2)]
    [InlineData("head -c 9X f", "head: '9X' is not a size like 512, 0x200, 64K or 2M (see 'help head')", 2)]
    [InlineData("wc f binary", "5  10   44  f\n0   1   71  binary\n5  11  115  total", 0)]
    [InlineData("hexdump -s 0x40 -n 3 binary", "00000040  00 00 00                                          |...|\n00000043", 0)]
    [InlineData("hexdump binary", "00000000  77 6f 72 64 00 00 00 00  00 00 00 00 00 00 00 00  |word............|\n"
        + "00000010  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n*\n"
        + "00000040  00 00 00 00 00 00 00                              |.......|\n00000047", 0)]
    [InlineData("sha256sum f binary > sums; echo >> f; sha256sum -c sums",
        "f: FAILED\nbinary: OK\nsha256sum: sums: 1 of 2 did not match", 1)]
    [InlineData("sha256sum -c f", "sha256sum: f: line 1 is not a SHA-256 sum and a name", 1)]
    public void Messages_and_statuses(string line, string output, int status)
    {
        Shell.Write("f", Sample);
        Shell.Write("binary", [.. "word"u8, .. new byte[67]]);
        Expect(line, output, status);
    }

    [Fact]
    public async Task Tail_follows_a_file_until_control_c()
    {
        File.WriteAllText(Shell.PathOf("log"), "first\r\n", Encoding.Unicode);
        Task<string> running = Task.Factory.StartNew(
            () => Shell.Run("tail -f log"), TestContext.Current.CancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.True(SpinWait.SpinUntil(() => Shell.Text == "first", TimeSpan.FromMinutes(1)));
        File.AppendAllBytes(Shell.PathOf("log"), Encoding.Unicode.GetBytes("second\r\n"));
        Assert.True(SpinWait.SpinUntil(() => Shell.Text == "first\nsecond", TimeSpan.FromMinutes(1)));
        Shell.Type("\x03");
        Assert.Equal(("first\nsecond\n^C", 130), (await running, Shell.Status));
    }

    [Fact]
    public void A_line_end_may_be_split_between_reads()
    {
        using var text = new CleanText(new MemoryStream("a\r\n\r\r\n\nb\r"u8.ToArray()), CosmosKernel.Shell.Streams.TextForm.Utf8);
        IEnumerable<int> bytes = Enumerable.Range(0, 9).Select(_ => text.ReadByte()).Where(next => next >= 0);
        Assert.Equal("a\n\n\n\nb\n", string.Concat(bytes.Select(next => (char)next)));
    }
}
