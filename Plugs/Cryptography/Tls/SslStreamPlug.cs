using System.Net.Security;
using System.Runtime.ExceptionServices;
using System.Security.Authentication;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Tls;

[Plug(typeof(SslStream))]
internal static class SslStreamPlug
{
    /// <summary>
    /// OpenSSL can pause a handshake while the stream chooses a client certificate. BouncyCastle cannot, so the connection calls back.
    /// </summary>
    public static ProtocolToken NextMessage(SslStream aThis, ReadOnlySpan<byte> incomingBuffer, out int consumed)
    {
        (aThis._securityContext as TlsConnection)?.Owner = aThis;
        return aThis.GenerateToken(incomingBuffer, out consumed);
    }

    /// <summary>Ends a handshake whose certificate is refused. The stock message names only flags, so it gets the reasons.</summary>
    public static void SendAuthResetSignal(SslStream aThis, ReadOnlySpan<byte> alert, ExceptionDispatchInfo exception)
    {
        string message = exception.SourceException.Message;
        if (((TlsConnection)aThis._securityContext).Objections is [_, ..] objections)
        {
            message = $"{message.TrimEnd('.')}. {objections}";
        }

        var refusal = new AuthenticationException(message);
        aThis.SetException(refusal);
        throw refusal;
    }
}
