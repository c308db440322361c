using System.Text.RegularExpressions;
using CosmosKernel.Shell.Expansion;
using CsCheck;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class GlobTests : IDisposable
{
    private readonly TestShell _shell = Probes.CreateShell();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("*", "<a.txt><B.txt><c.log><one><two>")]
    [InlineData("*.txt ?.log", "<a.txt><B.txt><c.log>")]
    [InlineData("[a-c].* [!a-c].*", "<a.txt><c.log><B.txt>")]
    [InlineData(".*", "<.hidden>")]
    [InlineData("*/", "<one/><two/>")]
    [InlineData("*/x", "<one/x>")]
    [InlineData("*/?", "<one/x><two/y>")]
    [InlineData(@"one\* .\t*\y", @"<one\x><.\two\y>")]
    [InlineData("$D/* 'a'.*", "<one/x><a.txt>")]
    [InlineData("'*' \"*\".txt $S", "<*><*.txt><*>")]
    [InlineData("*.none none/* [ a[] what?", "<*.none><none/*><[><a[]><what?>")]
    public void Wildcards_find_files(string words, string expected)
    {
        Array.ForEach(["a.txt", "B.txt", "c.log", ".hidden", "one/x", "two/y"], name => _shell.Write(name));
        Assert.Equal(expected, _shell.Run($"D=one; S=*; args {words}"));
    }

    [Theory]
    [InlineData("a b")]
    [InlineData("; echo x > y")]
    [InlineData("$PWD")]
    [InlineData("--help")]
    [InlineData("-rf")]
    [InlineData("'[a]")]
    public void A_name_is_never_syntax(string name)
    {
        _shell.Write($"d/{name}");
        _shell.Write("s.sh", "args $1 \"$@\"");
        Assert.Equal($"<{name}>", _shell.Run("cd d; args *"));
        Assert.Equal($"<{name}>", _shell.Run("time args * 2> /dev/null"));
        Assert.Equal($"<{name}><{name}>", _shell.Run("source ../s.sh *"));
        Assert.Equal(name[0] == '-' ? $"<./{name}>" : $"<{name}>", _shell.Run("raw *"));
    }

    [Fact]
    public void A_name_is_never_a_command_or_a_disk()
    {
        _shell.Write("both");
        _shell.Write("0:");
        Assert.StartsWith("b*: no such command", _shell.Run("b*"));
        Assert.Equal("time: a wildcard cannot name the command", _shell.Run("time b*"));
        Assert.Equal("<./0:>", _shell.Run("args 0*"));
    }

    [Fact]
    public void A_name_is_never_terminal_control()
    {
        _shell.Write("\e]0;x\a/file");
        foreach (string line in (string[])["echo *", "pass < *", "cd */file", "source *", "cd *; pwd", "set"])
        {
            Assert.Contains(@"\x1B]0;x\x07", _shell.Run(line));
        }

        _shell.Type("\r");
        _shell.Session.AnswerOneLine();
        Assert.Equal("", _shell.Terminal.Title);
    }

    [Fact]
    public void Patterns_agree_with_regular_expressions() =>
        Gen.Select(Gen.OneOf("a", "B", "*", "?", "[ab]", "[!a]", "[a-c]").Array[0, 6], Gen.String[Gen.Char["abcAB"], 0, 7], Gen.Bool)
            .SampleSeeded(sample =>
        {
            (string[] steps, string name, bool ignoreCase) = sample;
            string pattern = string.Concat(steps);
            string regex = $"^{pattern.Replace("*", ".*").Replace('?', '.').Replace('!', '^')}$";
            Assert.Equal(Regex.IsMatch(name, regex, ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None), new NamePattern(pattern)
                .Matches(name, ignoreCase));
        }, count: 2000);

    [Fact]
    public void Many_stars_do_not_explode() => Assert.False(new NamePattern(string.Concat(Enumerable.Repeat("*a", 100)) + "b*")
        .Matches(new string('a', 255), ignoreCase: false));

    [Fact]
    public void A_question_mark_takes_a_whole_character() => Assert.True(new NamePattern("?").Matches("😀", ignoreCase: true));
}
