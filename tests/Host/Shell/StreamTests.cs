using System.Text;
using CosmosKernel.Shell;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class StreamTests : IDisposable
{
    private readonly TestShell _shell = Probes.CreateShell();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("both > f", "err", "out\n")]
    [InlineData(">f both", "err", "out\n")]
    [InlineData("both 1>f", "err", "out\n")]
    [InlineData("both >> f", "err", "old\nout\n")]
    [InlineData("both 2> f", "out", "err\n")]
    [InlineData("both 2>> f", "out", "old\nerr\n")]
    [InlineData("both > f 2>&1", "", "out\nerr\n")]
    [InlineData("both 2>&1 > f", "err", "out\n")]
    [InlineData("both &> f", "", "out\nerr\n")]
    [InlineData("both &>> f", "", "old\nout\nerr\n")]
    [InlineData("both 2>&1 | upper > f", "", "OUT\nERR\n")]
    [InlineData("echo a 2> f >&2", "", "a\n")]
    [InlineData("echo a2>f", "", "a2\n")]
    [InlineData("upper < f", "OLD", "old\n")]
    [InlineData("both 2> /dev/null; pass < /dev/null", "out", "old\n")]
    [InlineData("> f", "", "")]
    [InlineData("pass < none > f", "shell: none: no such file or directory", "old\n")]
    [InlineData("echo a > none/f || echo $?", "shell: none/f: no such file or directory\n1", "old\n")]
    [InlineData("echo a > .", "shell: .: is a directory", "old\n")]
    [InlineData("echo a > $NONE", "shell: the file's name in a redirection is empty", "old\n")]
    [InlineData("> g; echo a > ?", "shell: ?: a redirection takes one file, and this names 2", "old\n")]
    [InlineData("cd none 2> f", "", "cd: none: no such file or directory\n")]
    public void Redirections_apply_from_left_to_right(string line, string screen, string file)
    {
        _shell.Write("f", "old\n");
        Assert.Equal((screen, file), (_shell.Run(line), _shell.Read("f")));
    }

    [Theory]
    [InlineData("upper < f > f")]
    [InlineData("sort ./f > f")]
    [InlineData("F=f; time cat $F | upper &> f")]
    public void A_file_is_not_emptied_before_it_is_read(string line)
    {
        _shell.Write("f", "old");
        Assert.StartsWith("shell: f: the redirection would empty this file", _shell.Run(line));
        Assert.Equal("old", _shell.Read("f"));
        Assert.Equal(("", "f\n"), (_shell.Run("echo f > f"), _shell.Read("f")));
    }

    [Fact]
    public void Text_that_is_added_to_a_file_takes_its_encoding()
    {
        File.WriteAllText(_shell.PathOf("f"), "one\n", Encoding.Unicode);
        _shell.Run("echo twö >> f");
        Assert.Equal("one\ntwö\n", _shell.Read("f"));
    }

    [Fact]
    public void Pipes_carry_any_bytes()
    {
        byte[] data = new byte[3_000_000];
        new Random(1).NextBytes(data);
        _shell.Write("in", data);
        Assert.Equal("", _shell.Run("pass < in | pass | pass > out"));
        Assert.Equal(data, File.ReadAllBytes(_shell.PathOf("out")));
    }

    [Fact]
    public async Task A_writer_ends_quietly_when_its_reader_has_gone()
    {
        Assert.Equal("y", await Probes.Start(() => _shell.Run("forever | pass | first")));
        _shell.Write("s.sh", "forever\necho $? >&2");
        Assert.Equal("y\n141", await Probes.Start(() => _shell.Run("source s.sh | first")));
    }

    [Fact]
    public async Task A_line_passes_through_a_pipe_before_the_next_is_written()
    {
        Task<string> run = Probes.Start(() => _shell.Run("pass | first >&2"));
        _shell.Type("a\r");
        Probes.WaitUntil(() => _shell.Text == "a\na");
        _shell.Type("\x04");
        Assert.Equal("a\na", await run);
    }

    [Theory]
    [InlineData("hang; echo no")]
    [InlineData("hang || echo no")]
    [InlineData("hang | upper")]
    [InlineData("forever | hang")]
    [InlineData("echo hanging; pass")]
    [InlineData("echo hanging; forever > /dev/null")]
    public async Task Ctrl_C_ends_the_whole_line(string line)
    {
        Task<string> run = Probes.Start(() => _shell.Run(line));
        Probes.WaitUntil(() => _shell.Text == "hanging");
        _shell.Type("\x03");
        Assert.Equal(("hanging\n^C", 130), (await run, _shell.Status));
        Assert.Equal("130", _shell.Run("echo $?"));
    }

    [Fact]
    public void A_command_that_throws_is_reported_wherever_it_runs()
    {
        using TestShell shell = Probes.CreateShell(Probes.Define("boom", _ => throw new InvalidOperationException("no")), Probes.Define("sad", _ => throw new CommandException("no")));
        Assert.Equal("sad: no\n1", shell.Run("sad; echo $?"));
        Assert.Equal("boom: InvalidOperationException: no", shell.Run("boom | pass"));
        Assert.EndsWith("boom: InvalidOperationException: no\n1", shell.Run("boom & wait; echo $?"));
    }

    [Theory]
    [InlineData("y\r", "True")]
    [InlineData(" YES \r", "True")]
    [InlineData("yep\r", "False")]
    [InlineData("\r", "False")]
    [InlineData("\x04", "False")]
    public void Only_the_terminal_confirms(string keys, string expected)
    {
        using TestShell shell = Probes.CreateShell(Probes.Define("ask", context => context.Out.Write(context.Confirm("Sure?"))));
        shell.Type(keys);
        Assert.StartsWith("Sure? [y/N] ", shell.Run("echo y | ask > f"));
        Assert.Equal(expected, shell.Read("f"));
        Assert.Contains("must be confirmed", shell.Run("ask & wait"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void A_mark_is_found_even_if_bytes_come_one_by_one(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        using StreamReader reader = TextInput.Open(new Trickle([.. encoding.GetPreamble(), .. encoding.GetBytes("añ😀\r\nb")]));
        Assert.Equal("añ😀\r\nb", reader.ReadToEnd());
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}
