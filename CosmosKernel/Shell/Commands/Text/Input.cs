using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>
/// The bytes of a file or of standard input. A file ends where it did when it was opened, so <c>cat a &gt;&gt; a</c> ends too.
/// What the command has printed goes out before each read, which may wait.
/// </summary>
internal sealed class Input : ForwardStream
{
    public const string StandardName = "-";

    private const string DeviceFolder = "/dev/";
    private const int LargestOptionFile = 1024 * 1024;

    private readonly FileWork _work;
    private readonly Stream _stream;
    private long _position;

    private Input(FileWork work, Operand source, Stream stream)
    {
        (_work, Source, _stream) = (work, source, stream);

        // A device gives its length as 0, and has no end.
        bool isDevice = stream is FileStream && source.Path.StartsWith(DeviceFolder, StringComparison.Ordinal);
        IsFile = stream is FileStream && !isDevice;
        End = stream.CanSeek && !isDevice ? stream.Length : long.MaxValue;
    }

    public Operand Source { get; }

    public bool IsFile { get; }

    public long End { get; private set; }

    public override bool CanRead => true;

    public override bool CanWrite => false;

    /// <summary>Only a file can go back.</summary>
    public override long Position
    {
        get => _position;
        set => _position = _stream.Position = Math.Min(value, End);
    }

    /// <summary>Opens each of the named files in turn, or standard input if there is none.</summary>
    public static void ForEach(FileWork work, IEnumerable<string> names, Action<Input> read) =>
        work.ForEach(names.DefaultIfEmpty(StandardName), operand =>
        {
            using Input input = Open(work, operand);
            read(input);
        });

    /// <summary>For a small file that an option names, without which the command cannot go on.</summary>
    public static List<string> ReadAllLines(FileWork work, string name)
    {
        List<string> all = [];
        ForEach(work, [name], input =>
        {
            for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line);)
            {
                all.Add(work.Context.Legacy.Decode(line));
                if (input.Position > LargestOptionFile)
                {
                    throw new CommandException($"is larger than {Display.Quantity.Bytes(LargestOptionFile)}");
                }
            }
        });
        return all;
    }

    public static Input Open(FileWork work, Operand operand) => new(work, operand, operand switch
    {
        { Typed: StandardName or "/dev/stdin" } => work.Context.Input,
        { Path: NullChannel.Path } => Null,
        _ when operand.Require().IsDirectory => throw new CommandException("is a directory"),

        // The redirection has emptied it, and what it holds by now is this command's own output.
        _ when work.Context.Scope.Output is FileChannel { EmptiedPath: { } output } && Operand.AreSame(output, operand.Path) => Null,
        _ => new FileStream(operand.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
    });

    public LineReader ReadLines() => new(CleanText.Open(this), _work.Context.Memory);

    public override int Read(Span<byte> buffer)
    {
        _work.Context.Cancellation.ThrowIfCancellationRequested();
        _work.Output.Flush();
        int count = _stream.Read(buffer[..(int)Math.Clamp(End - _position, 0, buffer.Length)]);
        _position += count;
        return count;
    }

    public void Skip(long count)
    {
        if (IsFile)
        {
            Position = Math.Min(count, End - _position) + _position;
        }
        else
        {
            Chunks.Read(this, count, _ => { });
        }
    }

    /// <summary>Takes in what the file has gained. One that was cut short is read from its start again.</summary>
    public void Extend()
    {
        End = _stream.Length;
        Position = End < _position ? 0 : _position;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _stream is FileStream)
        {
            _stream.Dispose();
        }

        base.Dispose(disposing);
    }
}
