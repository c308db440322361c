using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Streams;

/// <summary>One end of a pipe that a program has made. A wait ends when the waiting process does.</summary>
internal sealed class Pipe(PipeBuffer pipe, FileAccess access) : OpenFile
{
    /// <summary>Small, because it is the kernel's memory, and each program may have over a hundred.</summary>
    public const int Capacity = 4096;

    public override FileStatus Status => new(FileKind.Pipe);

    public static (OpenFile Reader, OpenFile Writer) Create()
    {
        var buffer = new PipeBuffer(Capacity);
        return (new Pipe(buffer, FileAccess.Read), new Pipe(buffer, FileAccess.Write));
    }

    public override int Read(Span<byte> buffer) => BufferFor(FileAccess.Read).Read(buffer, ConsoleReads.Cancellation);

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        if (!BufferFor(FileAccess.Write).TryWrite(bytes, ConsoleReads.Cancellation))
        {
            throw new FileSystemException(FileError.BrokenPipe, "Nothing reads from the pipe any more");
        }
    }

    protected override void Close() => pipe.CloseOneEnd();

    private PipeBuffer BufferFor(FileAccess use) => use == access ? pipe : throw new FileSystemException(FileError.BadDescriptor, "That is the pipe's other end");
}
