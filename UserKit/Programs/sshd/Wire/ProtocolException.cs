namespace CosmosKernel.Sshd.Wire;

/// <summary>A reason to end a connection, which the client is told.</summary>
internal sealed class ProtocolException(string message, DisconnectReason reason = DisconnectReason.ProtocolError) : Exception(message)
{
    public DisconnectReason Reason => reason;
}
