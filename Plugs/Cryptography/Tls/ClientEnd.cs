using Org.BouncyCastle.Tls;

namespace CosmosKernel.Cryptography.Tls;

internal sealed class ClientEnd : TlsClientProtocol, IConnectionEnd
{
    public TlsProtocol Protocol => this;

    public SecurityParameters Parameters => Context.SecurityParameters;

    public bool HasPeerClosed { get; private set; }

    public void SendCloseNotice() => RaiseAlertWarning(AlertDescription.close_notify, message: null);

    protected override void HandleClose(bool user_canceled) => HasPeerClosed = true;

    /// <summary>A polite refusal would wait for our next write, and the server for the refusal.</summary>
    protected override void RefuseRenegotiation() => throw Failures.Renegotiation();
}
