namespace CosmosKernel.Abi;

/// <summary>What a driver asks of <see cref="DriverCall.AttachInterrupt"/>, and what it is told.</summary>
internal struct InterruptRequest
{
    /// <summary>Unused for a message.</summary>
    public InterruptSource Source;

    /// <summary>Asks for a vector that no wire leads to, for MSI. It is numbered like a line.</summary>
    public bool IsMessage;

    public InterruptRoutine Routine;

    // The nucleus fills these in.
    public int Line;
    public byte Vector;
}
