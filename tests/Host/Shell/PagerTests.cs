namespace CosmosKernel.Tests.Host.Shell;

public sealed class PagerTests : IDisposable
{
    private readonly TestShell _shell = new(70, 6);

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("less f", "", "1", "f  1-5")]
    [InlineData("less f", " jjk", "7", "f  7-11")]
    [InlineData("less f", "Gb", "91", "f  91-95")]
    [InlineData("less f", "G  ", "96", "96-100 (end)")]
    [InlineData("cat f | less", "42g", "42", " 42-46")]
    [InlineData("less f", "/^.7$\rnnN", "27", "f  27-31")]
    [InlineData("less f", "G?^5\r", "59", "f  59-63")]
    [InlineData("less f", "/none\r", "1", "Not found below")]
    [InlineData("less f", "/(\r", "1", "is not a valid pattern")]
    [InlineData("less -N f", "d", "      3 3", "f  3-7")]
    public async Task Keys_move_through_the_text(string line, string keys, string top, string status)
    {
        _shell.Run("seq 100 > f");
        await Page(line, keys, screen => screen[0] == top && screen[^1].Contains(status));
    }

    [Fact]
    public async Task Long_lines_wrap_and_controls_are_spelled_out()
    {
        _shell.Write("f", $"{new string('x', 700_000)}needle\e[2J\tend\nlast\n");
        await Page("less f", "/NEEDLE|needle\r", screen => screen[0] == @"needle\x1B[2J   end" && screen[1] == "last");
    }

    [Fact]
    public async Task A_text_may_be_larger_than_the_memory()
    {
        _shell.Run("seq 100000 > f");
        _shell.FreeMemory = 9 << 20;
        await Page("less f", "G?^2$\r", screen => screen[0] == "2");
        await Page("cat f | less", "Gg", screen => screen[^1].Contains("Earlier lines did not fit"));
    }

    [Fact]
    public async Task Ctrl_C_ends_it()
    {
        Task<string> paging = Probes.Start(() => _shell.Run("seq 100 | less"));
        Probes.WaitUntil(() => _shell.Screen[^1].Contains("1-5"));
        _shell.Type("\x03");
        await paging;
        Assert.Equal(("^C", 130), (_shell.Screen[0], _shell.Status));
    }

    [Fact]
    public void Without_need_it_does_not_page() => Assert.Equal("1\n2\n100", _shell.Run("seq 2 | more; seq 100 | less | wc -l"));

    private async Task Page(string line, string keys, Func<string[], bool> isShown)
    {
        _shell.Type(keys);
        Task<string> paging = Probes.Start(() => _shell.Run(line));
        Probes.WaitUntil(() => isShown(_shell.Screen));
        _shell.Type("q");
        await paging;
        Assert.Equal(0, _shell.Status);
    }
}
