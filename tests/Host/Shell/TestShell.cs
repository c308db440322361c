using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Shell;
using CosmosKernel.Shell.Commands;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Settings;
using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Tests.Host.Shell;

/// <summary>The real shell on a terminal without hardware, in a temporary folder.</summary>
internal sealed partial class TestShell : IDisposable
{
    private readonly List<byte> _sent = [];

    public TestShell(params Command[] commands)
        : this(80, 24, commands)
    {
    }

    public TestShell(int columns, int rows, params Command[] commands)
        : this(columns, rows, settings: null, commands)
    {
    }

    public TestShell(int columns, int rows, KeptSettings settings, params Command[] commands)
    {
        Terminal = new TerminalSession(columns, rows, TimeProvider.System);
        Terminal.Input.SignalsBreak = false;
        Terminal.Mirrored += bytes =>
        {
            lock (_sent)
            {
                _sent.AddRange(bytes);
            }
        };
        var catalog = new CommandCatalog([.. BuiltInCommands.Create(), .. commands])
        {
            FindProgram = (name, _) => Programs.Find(program => program.Name == name),
        };
        Session = new ShellSession(Terminal, catalog, new ShellState(Folder))
        {
            Settings = settings ?? new(disk: null),
            Flush = () => Flushing?.Invoke(),
            Memory = new MemoryBudget(64 << 20, () => FreeMemory),
        };
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("shell").FullName;

    public TerminalSession Terminal { get; }

    public ShellSession Session { get; }

    /// <summary>Stand-ins for those in <c>/bin</c>.</summary>
    public List<Command> Programs { get; } = [];

    public Action Flushing { get; set; }

    public long FreeMemory { get; set; } = long.MaxValue;

    public int Status => Session.State.Status;

    /// <summary>What COM1 would have got since the last <see cref="Run"/> began.</summary>
    public string Raw
    {
        get
        {
            lock (_sent)
            {
                return Encoding.UTF8.GetString([.. _sent]);
            }
        }
    }

    /// <summary>The same without escape sequences, and without line feeds at the end.</summary>
    public string Text => Control().Replace(Raw, "").TrimEnd('\n');

    public Frame Frame
    {
        get
        {
            var frame = new Frame(Terminal.Columns, Terminal.Rows);
            Terminal.CopyTo(frame);
            return frame;
        }
    }

    /// <summary>The rows of the screen, without blanks at their ends.</summary>
    public string[] Screen
    {
        get
        {
            Frame frame = Frame;
            return [.. Enumerable.Range(0, Terminal.Rows).Select(row =>
                string.Concat(frame.Row(row).ToArray().Select(cell => new Rune(Math.Max(cell.CodePoint, ' ')))).TrimEnd())];
        }
    }

    /// <summary>Runs a line, and returns the <see cref="Text"/> of its output and errors.</summary>
    public string Run(string line)
    {
        lock (_sent)
        {
            _sent.Clear();
        }

        Session.Execute(line);
        return Text;
    }

    /// <summary>Queues keys as COM1 would. Enter is \r, Ctrl+C is \x03 and Ctrl+D is \x04.</summary>
    public void Type(string keys) =>
        Assert.All(Encoding.UTF8.GetBytes(keys), next => Assert.True(Terminal.Input.TryAddSerial(next)));

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Write(string name, string text = "") => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|\r")]
    private static partial Regex Control();
}
