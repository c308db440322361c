namespace CosmosKernel.Network;

/// <summary>A caller's buffer, perhaps in another address space. A copy may throw, which leaves the socket as it was.</summary>
internal interface ICallerBytes
{
    int Length { get; }

    void Read(Span<byte> to, int offset);

    void Write(ReadOnlySpan<byte> from, int offset);
}

/// <summary>Bytes to send from the kernel's own memory.</summary>
internal readonly ref struct SourceBytes(ReadOnlySpan<byte> bytes) : ICallerBytes
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Length => _bytes.Length;

    public void Read(Span<byte> to, int offset) => _bytes.Slice(offset, to.Length).CopyTo(to);

    public void Write(ReadOnlySpan<byte> from, int offset) => throw new InvalidOperationException("These bytes are read-only.");
}

/// <summary>Room to receive into, in the kernel's own memory.</summary>
internal readonly ref struct TargetBytes(Span<byte> bytes) : ICallerBytes
{
    private readonly Span<byte> _bytes = bytes;

    public int Length => _bytes.Length;

    public void Read(Span<byte> to, int offset) => _bytes.Slice(offset, to.Length).CopyTo(to);

    public void Write(ReadOnlySpan<byte> from, int offset) => from.CopyTo(_bytes[offset..]);
}
