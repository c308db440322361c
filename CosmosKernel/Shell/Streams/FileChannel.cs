using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Streams;

/// <summary>The file of a redirection. The stages of a pipeline may share it.</summary>
internal sealed class FileChannel(FileStream file, Encoding encoding, bool appends) : Channel
{
    private const int BufferSize = 16 * 1024;
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    // Jobs that add to one log must not overwrite each other's lines.
    private static readonly Lock AppendLock = new();

    private readonly Lock _lock = appends ? AppendLock : new();
    private bool _hasFailed;

    public override Encoding Encoding => encoding;

    /// <summary>The file, if the redirection has emptied it for this command.</summary>
    public string? EmptiedPath { get; private init; }

    public static FileChannel OpenRead(string path) =>
        new(new(path, FileMode.Open, FileAccess.Read, Sharing, BufferSize), TextForm.Utf8.Encoding, appends: false);

    /// <param name="path">The file.</param>
    /// <param name="isBuffered">Whether what is written may wait until the command ends.</param>
    public static FileChannel Create(string path, bool isBuffered) =>
        new(new(path, FileMode.Create, FileAccess.Write, Sharing, isBuffered ? BufferSize : 0), TextForm.Utf8.Encoding, appends: false)
        {
            EmptiedPath = path,
        };

    /// <summary>Text that is added to a file with a byte-order mark is written in that file's encoding.</summary>
    public static FileChannel Append(string path)
    {
        var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, Sharing, bufferSize: 0);
        try
        {
            Span<byte> start = stackalloc byte[TextForm.LongestMark];
            return new(file, (TextForm.FromMark(start[..file.Read(start)]) ?? TextForm.Utf8).Encoding, appends: true);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The next bytes, which are still read afterwards.</summary>
    public byte[] Peek(int most)
    {
        lock (_lock)
        {
            byte[] bytes = new byte[file.CanSeek ? Math.Clamp(file.Length - file.Position, 0, most) : 0];
            return bytes.Length == 0 ? bytes : bytes[..RandomAccess.Read(file.SafeFileHandle, bytes, file.Position)];
        }
    }

    public override int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        lock (_lock)
        {
            return file.Read(buffer);
        }
    }

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (appends)
            {
                file.Seek(0, SeekOrigin.End);
            }

            try
            {
                // Stays set if the write throws.
                _hasFailed = true;
                file.Write(bytes);
                _hasFailed = false;
            }
            catch (IOException error)
            {
                IsBroken = true;
                throw Blame(error);
            }
        }
    }

    protected override void Close()
    {
        try
        {
            file.Dispose();
        }
        catch (IOException) when (_hasFailed)
        {
            // The writer has been told already.
        }
        catch (IOException error)
        {
            throw Blame(error);
        }
    }

    private OutputException Blame(IOException error) => new($"{file.Name}: {PathErrors.Describe(error, file.Name)}", error.HResult);
}
