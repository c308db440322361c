using Org.BouncyCastle.Tls;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>
/// What <see cref="TlsConnection"/> needs of BouncyCastle's protocol beyond its public members. On its own that closes both directions
/// at once, whereas <c>SslStream</c> can read after it has shut down, and write after the peer has.
/// </summary>
internal interface IConnectionEnd
{
    TlsProtocol Protocol { get; }

    SecurityParameters Parameters { get; }

    bool HasPeerClosed { get; }

    void SendCloseNotice();
}
