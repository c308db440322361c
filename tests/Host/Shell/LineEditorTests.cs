using CosmosKernel.Shell.Editing;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class LineEditorTests : IDisposable
{
    private const string Left = "\e[D", Up = "\e[A", Down = "\e[B", Home = "\e[H", Delete = "\e[3~";

    private readonly TestShell _shell = Probes.CreateShell();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData($"ac{Left}b", "abc")]
    [InlineData($"bc{Home}a\e[Fd\e[1~{Delete}\e[4~e", "bcde")]
    [InlineData("abc\u007f\u007f\u007f\u007fx", "x")]
    [InlineData("a😀e\u0301\u007f\u007f", "a")]
    [InlineData("one two/three \u0017", "one ")]
    [InlineData("one two/three\e\u007f", "one two/")]
    [InlineData("one two\e[1;5D\u000b\u0001\u0019 ", "two one ")]
    [InlineData("one two\eb\u0015", "two")]
    [InlineData("one two\u0001\e[1;5C!\ed", "one!")]
    [InlineData("a\e[15~\e[99;99R\u001c\u0004b", "ab")]
    [InlineData(Up, "third")]
    [InlineData($"{Up}{Up}{Up}{Up}", "first one")]
    [InlineData($"draft{Up}{Down}{Down}", "draft")]
    [InlineData("\u0012ONE", "second one")]
    [InlineData("\u0012one\u0012\u0012\u0005!", "first one!")]
    [InlineData("draft\u0012one\u0007", "draft")]
    public void Keys_edit_the_line(string keys, string expected)
    {
        Array.ForEach(["first one", "second one", "third", "third", " "], _shell.Session.History.Add);
        Assert.Equal(expected, Enter(keys));
    }

    [Theory]
    [InlineData("hist\t", "history ")]
    [InlineData("true | time hist\t", "true | time history ")]
    [InlineData("history --c\t", "history --clear ")]
    [InlineData("help hist\t", "help history ")]
    [InlineData("echo $PW\t", "echo $PWD")]
    [InlineData("unset P\t", "unset PWD ")]
    [InlineData("args no\t", "args note")]
    [InlineData("args NOTES\t", "args notes.txt ")]
    [InlineData("help >notes\t", "help >notes.txt ")]
    [InlineData("args my\t\t", "args \"my dir/it's\" ")]
    [InlineData("args 'my d\t", "args 'my dir/'")]
    [InlineData("args .\\su\t\t", "args .\\sub\\x ")]
    [InlineData("./su\t", "./sub/")]
    [InlineData("cd s\t", "cd sub/")]
    [InlineData("args '$\t", "args '$x; y' ")]
    [InlineData("args none\t", "args none")]
    [InlineData($"args notes b{Left}{Left}\t", "args notes.txt b")]
    public void Tab_completes(string keys, string expected)
    {
        Array.ForEach(["notes.txt", "note2", "my dir/it's", "sub/x", "sx", "$x; y"], name => _shell.Write(name));
        Assert.Equal(expected, Enter(keys));
    }

    [Fact]
    public void Ctrl_C_drops_the_line() => Assert.Null(Enter("abc\u0003"));

    [Fact]
    public void Tab_makes_a_name_safe()
    {
        _shell.Write("-r\e[2J");
        Assert.Equal("args './-r\e[2J' ", Enter("args \t"));
        Assert.EndsWith(@"args './-r\x1B[2J' ", _shell.Text);
    }

    [Fact]
    public void Tab_lists_the_choices_and_shows_the_line_again()
    {
        Array.ForEach(["ab", "ac/x"], name => _shell.Write(name));
        Enter("args a\t");
        string line = $"cosmos:{_shell.Folder}> args a";
        Assert.Equal([line, "ab   ac/", line], _shell.Screen[..3]);
    }

    [Fact]
    public void A_long_paste_is_echoed_plainly_and_loses_nothing()
    {
        string line = string.Concat(Enumerable.Range(0, 2500).Select(number => $"{number},"));
        Assert.Equal(line, Enter(line));
        Assert.Equal($"cosmos:{_shell.Folder}> {line}", _shell.Text);
    }

    [Fact]
    public async Task The_line_is_shown_again_after_a_job_has_written_over_it()
    {
        Task<string> read = Probes.Start(() => LineEditor.ReadLine(_shell.Session));
        _shell.Type("ab");
        Probes.WaitUntil(() => _shell.Text.EndsWith("ab", StringComparison.Ordinal));
        _shell.Session.Write("noise");
        _shell.Type("c\r");
        Assert.Equal("abc", await read);
        Assert.Equal([$"cosmos:{_shell.Folder}> abnoise", $"cosmos:{_shell.Folder}> abc"], _shell.Screen[..2]);
    }

    [Fact]
    public void History_keeps_its_numbers_when_it_forgets()
    {
        for (int number = 1; number <= History.Limit + 2; number++)
        {
            _shell.Session.History.Add($"line {number}");
        }

        Assert.StartsWith("   3  line 3\n", _shell.Run("history"));
        Assert.Equal(" 502  line 502", _shell.Run("history 1"));
        Assert.Equal("", _shell.Run("history -c; history"));
    }

    private string Enter(string keys)
    {
        _shell.Type(keys + "\r");
        return LineEditor.ReadLine(_shell.Session);
    }
}
