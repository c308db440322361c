using System.Text;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Tests.Host.Terminal;

/// <summary>A session with everything that leaves it recorded.</summary>
internal sealed class TestTerminal
{
    public TestTerminal(int columns = 10, int rows = 4)
    {
        Session = new TerminalSession(columns, rows, Clock);
        Session.Mirrored += bytes => Mirror.AddRange(bytes);
        Session.Sounded += Tones.Add;
        Input.Signalled += Signals.Add;
    }

    public ManualClock Clock { get; } = new();

    public TerminalSession Session { get; }

    public InputQueue Input => Session.Input;

    public List<byte> Mirror { get; } = [];

    public List<Tone> Tones { get; } = [];

    public List<BreakSignal> Signals { get; } = [];

    public Frame Frame
    {
        get
        {
            var frame = new Frame(Session.Columns, Session.Rows);
            Session.CopyTo(frame);
            return frame;
        }
    }

    public Cell[] Cells => [.. Enumerable.Range(0, Session.Rows).SelectMany(row => Frame.Row(row).ToArray())];

    /// <summary>The rows joined by bars, without blanks at the ends.</summary>
    public string Text => string.Join('|', Cells.Chunk(Session.Columns)
        .Select(row => string.Concat(row.Select(cell => new Rune(Math.Max(cell.CodePoint, ' ')))).TrimEnd())).TrimEnd('|');

    public TestTerminal Write(string text)
    {
        Session.Write(Encoding.UTF8.GetBytes(text));
        return this;
    }

    public TestTerminal Receive(string text)
    {
        Assert.All(Encoding.UTF8.GetBytes(text), next => Assert.True(Input.TryAddSerial(next)));
        return this;
    }

    public List<string> ReadKeys()
    {
        List<string> keys = [];
        byte[] buffer = new byte[1024];
        while (Input.HasKey)
        {
            keys.Add(Encoding.UTF8.GetString(buffer, 0, Input.Read(buffer)));
        }

        return keys;
    }
}
