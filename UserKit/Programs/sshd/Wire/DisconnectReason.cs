namespace CosmosKernel.Sshd.Wire;

/// <summary>RFC 4250, 4.2.2.</summary>
internal enum DisconnectReason : uint
{
    ProtocolError = 2,
    KeyExchangeFailed = 3,
    DamagedPacket = 5,
    ByApplication = 11,
    TooManyConnections = 12,
    NoMoreMethods = 14,
}
