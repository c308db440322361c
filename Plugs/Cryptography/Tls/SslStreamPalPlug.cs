using System.Net;
using System.Net.Security;
using System.Security.Authentication.ExtendedProtection;
using IL2CPU.API.Attribs;
using ChannelBinding = System.Security.Authentication.ExtendedProtection.ChannelBinding;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>The layer between <see cref="SslStream"/> and each system's TLS. Here it leads to a <see cref="TlsConnection"/>.</summary>
[Plug(typeof(SslStreamPal))]
internal static class SslStreamPalPlug
{
    private const int LargestRecordData = 16384;

    public static ProtocolToken AcceptSecurityContext(
        ref SafeFreeCredentials? credential,
        ref SafeDeleteSslContext? context,
        ReadOnlySpan<byte> inputBuffer,
        out int consumed,
        SslAuthenticationOptions options) =>
        InitializeSecurityContext(ref credential, ref context, targetName: "", inputBuffer, out consumed, options);

    public static ProtocolToken InitializeSecurityContext(
        ref SafeFreeCredentials? credential,
        ref SafeDeleteSslContext? context,
        string targetName,
        ReadOnlySpan<byte> inputBuffer,
        out int consumed,
        SslAuthenticationOptions options)
    {
        context ??= new TlsConnection(options);
        return ((TlsConnection)context).Handshake(targetName, inputBuffer, out consumed);
    }

    /// <summary>The connection reads the certificate from the options when it needs it.</summary>
    public static bool TryUpdateClintCertificate(
        SafeFreeCredentials? credential, SafeDeleteSslContext context, SslAuthenticationOptions options) => true;

    public static ProtocolToken EncryptMessage(SafeDeleteSslContext context, ReadOnlyMemory<byte> input, int header, int trailer) =>
        ((TlsConnection)context).Encrypt(input.Span);

    public static SecurityStatusPal DecryptMessage(SafeDeleteSslContext context, Span<byte> buffer, out int offset, out int count)
    {
        offset = 0;
        return ((TlsConnection)context).Decrypt(buffer, out count);
    }

    public static SecurityStatusPal ApplyShutdownToken(SafeDeleteSslContext context) => ((TlsConnection)context).BeginClosing();

    public static ProtocolToken Renegotiate(
        ref SafeFreeCredentials? credential, ref SafeDeleteSslContext? context, SslAuthenticationOptions options) =>
        throw new PlatformNotSupportedException("A client certificate can be asked for only during the handshake.");

    /// <summary>One record at a time, because each connection keeps a buffer as large as its largest output.</summary>
    public static void QueryContextStreamSizes(SafeDeleteContext context, out StreamSizes streamSizes) =>
        streamSizes = new StreamSizes { MaximumMessage = LargestRecordData };

    public static void QueryContextConnectionInfo(SafeDeleteSslContext context, ref SslConnectionInfo connectionInfo)
    {
        Org.BouncyCastle.Tls.SecurityParameters agreed = ((TlsConnection)context).Parameters;
        connectionInfo.Protocol = (int)Algorithms.ToProtocol(agreed.NegotiatedVersion);
        connectionInfo.ApplicationProtocol = agreed.ApplicationProtocol?.GetBytes();
        connectionInfo.MapCipherSuite((TlsCipherSuite)agreed.CipherSuite);
    }

    public static ChannelBinding? QueryContextChannelBinding(SafeDeleteSslContext context, ChannelBindingKind attribute)
    {
        if (attribute == ChannelBindingKind.Endpoint)
        {
            return EndpointChannelBindingToken.Build(context);
        }

        // TLS 1.3 has no unique binding.
        if (attribute != ChannelBindingKind.Unique || ((TlsConnection)context).Parameters.TlsUnique is not { } unique)
        {
            return null;
        }

        var binding = new SafeChannelBindingHandle(attribute);
        binding.SetCertHash(unique);
        return binding;
    }
}
