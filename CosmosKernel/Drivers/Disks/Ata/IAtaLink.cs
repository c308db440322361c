namespace CosmosKernel.Drivers.Disks;

/// <summary>The way to one drive through its controller. Any thread may use it; commands take turns.</summary>
internal interface IAtaLink
{
    /// <summary>The bytes that any link moves in one command: 256 sectors, which is all that a 28-bit command can count.</summary>
    const int MaxTransfer = 128 * 1024;

    bool HasDma { get; }

    /// <summary>More than <see cref="MaxTransfer"/> where the controller can reach the data in place.</summary>
    int LargestTransferOf(ReadOnlySpan<byte> data) => MaxTransfer;

    /// <summary>Runs a command that fills the input or sends the output. After a failure the link is ready for the next.</summary>
    AtaResult Execute(in AtaCommand command, Span<byte> input = default, ReadOnlySpan<byte> output = default);

    /// <summary>Resets the drive, and with it any other on the same cable.</summary>
    void Reset();
}
