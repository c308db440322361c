using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Streams;

/// <summary>One end of a pipe: between two stages of a pipeline, or to the program that started a session.</summary>
internal sealed class PipeChannel : Channel
{
    public PipeChannel(OpenFile end)
    {
        End = end;
        end.Retain();
    }

    /// <summary>What a program gets as its descriptor.</summary>
    public OpenFile End { get; }

    public static (Channel Reader, Channel Writer) Create()
    {
        (OpenFile reader, OpenFile writer) = Pipe.Create(MemoryAccount.Unlimited);
        return (new PipeChannel(reader), new PipeChannel(writer));
    }

    public override int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        int count = (int)End.ReadOrWait(buffer, cancellation);

        // A writer that Ctrl+C ended has not reached the end of its data.
        cancellation.ThrowIfCancellationRequested();
        return count;
    }

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        if (!End.TryWriteAll(bytes, cancellation))
        {
            IsBroken = true;
            throw new BrokenPipeException();
        }
    }

    protected override void Close() => End.Release();
}
