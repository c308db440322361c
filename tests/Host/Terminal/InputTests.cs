using System.Text;
using CosmosKernel.Terminal.Input;
using CsCheck;

namespace CosmosKernel.Tests.Host.Terminal;

public class InputTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private static CancellationToken Stopped => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("a\rb\nc\r\nd\r\0", "a|\r|b|\r|c|\r|d|\r")]
    [InlineData("\r\r\n\n\n\r", "\r|\r|\r|\r|\r")]
    [InlineData("é€😀\b", "é|€|😀|\u007F")]
    [InlineData("\e[A\e[1;5Cx\eOP\e[15~\e[[A", "\e[A|\e[1;5C|x|\eOP|\e[15~|\e[[A")]
    [InlineData("\ebx\eé\e\e[B", "\eb|x|\eé|\e|\e[B")]
    [InlineData("\e[1\ra", "\e[1|\r|a")]
    public void Serial_bytes_are_read_one_key_at_a_time(string sent, string keys) => Assert.Equal(keys.Split('|'), new TestTerminal().Receive(sent).ReadKeys());

    [Fact]
    public void Escape_is_a_key_once_silence_follows()
    {
        TestTerminal terminal = new TestTerminal().Receive("\e");
        Assert.Empty(terminal.ReadKeys());
        terminal.Clock.Milliseconds += 100;
        terminal.Receive("a\e");
        terminal.Clock.Milliseconds += 100;
        Assert.Equal(["\e", "a", "\e"], terminal.ReadKeys());
    }

    [Fact]
    public async Task A_waiting_reader_gets_a_lone_Escape()
    {
        var input = new InputQueue(TimeProvider.System);
        Task<int> reader = Task.Run(() => input.Read(new byte[8], null, Stopped), Stopped);
        input.TryAddSerial(0x1B);
        Assert.Equal(1, await reader.WaitAsync(Patience, Stopped));
    }

    [Fact]
    public void No_byte_of_any_stream_is_lost() => Gen.OneOf(Gen.Byte[0x20, 0xFF], Gen.OneOf<byte>(0x1B, 0x5B, 0x31)).Array[0, 100].SampleSeeded(
        sent =>
        {
            List<byte> keys = [];
            var splitter = new SerialKeySplitter(key => keys.AddRange(key), new ManualClock());
            Array.ForEach([.. sent, (byte)'\r'], splitter.Add);
            Assert.Equal([.. sent, (byte)'\r'], keys);
        },
        count: 2000);

    [Fact]
    public void Control_C_is_a_signal_that_discards_earlier_keys()
    {
        TestTerminal terminal = new TestTerminal().Receive("ab\e\u0003c");
        Assert.Equal([BreakSignal.Interrupt], terminal.Signals);
        Assert.Equal(["c"], terminal.ReadKeys());
    }

    [Fact]
    public void Control_C_typed_ahead_reaches_the_command()
    {
        var terminal = new TestTerminal();
        terminal.Input.SignalsBreak = false;
        Assert.Equal(["\u0003"], terminal.Receive("\u0003").ReadKeys());
        Assert.Empty(terminal.Receive("a\u0003b").Signals);
        terminal.Input.SignalsBreak = true;
        Assert.Equal([BreakSignal.Interrupt], terminal.Signals);
        Assert.Equal(["b"], terminal.ReadKeys());
    }

    [Fact]
    public void A_full_queue_beeps_and_still_takes_Control_C()
    {
        TestTerminal terminal = new TestTerminal().Receive(new string('x', InputQueue.Capacity));
        Assert.False(terminal.Input.TryAddSerial((byte)'y'));
        terminal.Session.Type("y");
        terminal.Session.Type("\u0003");
        Assert.Equal((1, 1, false), (terminal.Tones.Count, terminal.Signals.Count, terminal.Input.HasKey));
    }

    [Fact]
    public void Endless_Escapes_are_held_back_and_not_dropped()
    {
        var terminal = new TestTerminal();
        int taken = Enumerable.Range(0, 2 * InputQueue.Capacity).Count(_ => terminal.Input.TryAddSerial(0x1B));
        terminal.Clock.Milliseconds += 100;
        Assert.Equal(taken, terminal.ReadKeys().Count);
    }

    [Fact]
    public async Task A_read_ends_by_cancellation_or_time_and_takes_nothing()
    {
        var terminal = new TestTerminal();
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        await Assert.ThrowsAsync<OperationCanceledException>(
            () => Task.Run(() => terminal.Input.Read(new byte[8], null, cancellation.Token), Stopped).WaitAsync(Patience, Stopped));
        Assert.Equal(0, terminal.Input.Read(new byte[8], TimeSpan.FromMilliseconds(5), Stopped));
        Assert.Equal(["a"], terminal.Receive("a").ReadKeys());
    }

    [Theory]
    [InlineData("hé\u007Fi\e[A\r", "hi\n", "hi")]
    [InlineData("a bc  \u0017d\r", "a d\n", "a d")]
    [InlineData("漢字\u0015\u007Fok\u0004", "ok", "ok")]
    [InlineData("\u0004", "", "")]
    public void A_plain_read_gets_an_edited_line(string typed, string line, string shown)
    {
        TestTerminal terminal = new TestTerminal().Receive(typed);
        using var lines = new LineDiscipline(terminal.Input, terminal.Session.Write);
        byte[] buffer = new byte[16];
        int length = lines.Read(buffer.AsSpan(0, 1), Stopped);
        length += length > 0 ? lines.Read(buffer.AsSpan(1), Stopped) : 0;
        Assert.Equal((line, shown), (Encoding.UTF8.GetString(buffer, 0, length), terminal.Text));
    }
}
