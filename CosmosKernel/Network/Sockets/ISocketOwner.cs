namespace CosmosKernel.Network;

/// <summary>Whoever waits for a socket and pays for its buffers. After <see cref="NetworkSocket.Close"/> it has had all refunds.</summary>
internal interface ISocketOwner
{
    /// <summary>
    /// Data, a connection, a FIN or an error has arrived, or there is room after there was none. It is called outside the stack's lock,
    /// on any thread, and perhaps once more after the socket was closed.
    /// </summary>
    void OnChanged();

    /// <summary>Called under the stack's lock, as is <see cref="Refund"/>.</summary>
    bool TryCharge(int bytes);

    void Refund(int bytes);
}
