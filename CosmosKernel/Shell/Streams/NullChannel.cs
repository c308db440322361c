namespace CosmosKernel.Shell.Streams;

/// <summary>Empty to read, and forgets what is written.</summary>
internal sealed class NullChannel : Channel
{
    public const string Path = "/dev/null";

    public override int Read(Span<byte> buffer, CancellationToken cancellation) => 0;

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
    }
}
