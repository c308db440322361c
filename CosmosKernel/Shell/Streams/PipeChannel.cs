using CosmosKernel.Processes.Streams;

namespace CosmosKernel.Shell.Streams;

/// <summary>One end of the pipe between two stages of a pipeline.</summary>
internal sealed class PipeChannel(PipeBuffer pipe) : Channel
{
    private const int Capacity = 32 * 1024;

    public static (Channel Reader, Channel Writer) Create()
    {
        var buffer = new PipeBuffer(Capacity);
        return (new PipeChannel(buffer), new PipeChannel(buffer));
    }

    public override int Read(Span<byte> buffer, CancellationToken cancellation) => pipe.Read(buffer, cancellation);

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        if (!pipe.TryWrite(bytes, cancellation))
        {
            throw new BrokenPipeException();
        }
    }

    protected override void Close() => pipe.CloseOneEnd();
}
