namespace CosmosKernel.Network;

/// <summary>What the stack needs of its surroundings. It calls these under its lock, so none may call back.</summary>
internal interface INetworkHost
{
    /// <summary>Microseconds since any moment. Never negative, and never less than before.</summary>
    long Now { get; }

    /// <summary>
    /// Asks for a call of <see cref="NetworkStack.RunTimers"/> at <paramref name="time"/>, in place of any earlier request.
    /// RunTimers uses the request up, and makes a new one if timers remain.
    /// </summary>
    void WakeAt(long time);

    void FillRandom(Span<byte> bytes);

    void Log(string message);
}
