using System.Text;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Tests.Host.Shell;

/// <summary>Files as Windows and spreadsheets save them.</summary>
public sealed class TextFormTests : IDisposable
{
    private const string Sample = "café;3 €\ntea;“2”\ntea;“2”\n";
    private const string Guess = "text that is not UTF-8 was read as Windows-1252; 'help text' tells how to choose";

    private readonly TestShell _shell = Reference.CreateShell();

    public static TheoryData<string, string> Forms => new()
    {
        { "1252", "\r\n" }, { "utf-8", "\r\n" }, { "utf-16", "\r\n" }, { "utf-16BE", "\n" }, { "utf-8", "\r" },
    };

    public void Dispose() => _shell.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_command_reads_every_form_alike(string form, string newLine)
    {
        string[] lines =
        [
            "cat f", "cat -n f", "cat --text f > g; cat g", "grep café f", "grep -ic CAFÉ f", "grep -o '. €' f", "head -1 f", "tail -1 f",
            "sort -r f", "wc -lwm < f", "uniq -c f", "cut -d';' -f2 f", "cut -c4 f", "cut -d€ -f1 f", "sed 's/é/è/;s/tea/thé/' f", "more f",
            "xargs -n1 < f", "while IFS=';' read a b; do echo \"$b=$a\"; done < f", "tr -d '\\r\\né' < f",
        ];
        _shell.Write("f", Sample);
        string[] expected = [.. lines.Select(_shell.Run)];
        _shell.Write("f", Encode(Sample, form, newLine));
        _shell.Run("CODEPAGE=1252");
        Assert.Equal(expected, lines.Select(_shell.Run));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_file_that_is_changed_in_place_keeps_its_form(string form, string newLine)
    {
        _shell.Write("f", Encode("first\n" + Sample, form, newLine));
        _shell.Run("sed -i 's/first/1ère/;s/€$/£/;$a end' f");
        Assert.Equal(Encode("1ère\n" + Sample.Replace('€', '£') + "end\n", form, newLine), File.ReadAllBytes(_shell.PathOf("f")));
    }

    [Fact]
    public void A_guess_is_named_once_and_only_where_it_counts()
    {
        _shell.Write("f", Encode(Sample, "1252", "\n"));
        Assert.Equal($"café;3 €\ngrep: {Guess}\ncafé;3 €", _shell.Run("grep café f; head -1 f"));
        Assert.Equal("2", _shell.Run("grep -c tea f; grep . f | sed s/x/y/ | cut -f1 > g"));
        Assert.Equal(File.ReadAllBytes(_shell.PathOf("f")), File.ReadAllBytes(_shell.PathOf("g")));
        Assert.Equal("cafй;3 Ђ", _shell.Run("CODEPAGE=1251 head -1 f"));
        Assert.Contains("must be one of 1252,", _shell.Run("CODEPAGE=9 grep é f"));
        Assert.Contains("which has no 'Ж'", _shell.Run("sed -i s/tea/Ж/ f"));
    }

    [Fact]
    public void Diff_compares_text_and_names_the_forms()
    {
        _shell.Write("a", Sample);
        _shell.Write("b", Encode(Sample.Replace("3", "4"), "utf-16", "\r\n"));
        string note = "diff: a is UTF-8 and LF, but b is UTF-16 LE with a byte-order mark and CR LF; only their text is compared";
        Assert.Equal($"{note}\n1c1\n< café;3 €\n---\n> café;4 €", _shell.Run("diff a b"));
    }

    [Fact]
    public void The_code_pages_are_those_of_the_class_library() => Assert.All(CodePage.Numbers.Split(", "), number =>
    {
        byte[] all = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        string text = CodePage.Find(number).GetString(all);
        Assert.Equal(CodePagesEncodingProvider.Instance.GetEncoding(int.Parse(number)).GetString(all), text);
        Assert.Equal(all, CodePage.Find(number).GetBytes(text));
    });

    private static byte[] Encode(string text, string form, string newLine) => form == "1252"
        ? CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text.Replace("\n", newLine))
        : Encoding.GetEncoding(form).GetBytes('\uFEFF' + text.Replace("\n", newLine));
}
