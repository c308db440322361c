using System.Security.Cryptography;
using Org.BouncyCastle.Tls;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>Words the protocol's failures for a user. The reason is in the innermost exception, which is the one to print.</summary>
internal static class Failures
{
    public static TlsFatalAlert Renegotiation() =>
        new(AlertDescription.handshake_failure, "the peer asks for a renegotiation, which is not supported");

    public static Exception Explain(Exception failure) => failure switch
    {
        TlsFatalAlertReceived alert => new CryptographicException(
            $"The peer ended the TLS connection with the alert {AlertDescription.GetName(alert.AlertDescription)}"
            + (MeaningWhenReceived(alert.AlertDescription) is { } meaning ? $": {meaning}." : ".")),
        TlsFatalAlert { AlertDescription: AlertDescription.internal_error, InnerException: { } cause } => Explain(cause),
        TlsFatalAlert alert => new CryptographicException(
            $"The TLS connection failed with {AlertDescription.GetName(alert.AlertDescription)}: {MeaningWhenRaised(alert)}."),
        EndOfStreamException => new CryptographicException("The TLS connection failed: a message of the peer's is cut short."),
        IOException => new CryptographicException($"The TLS connection failed: {failure.Message}"),
        _ => failure,
    };

    private static string? MeaningWhenReceived(short alert) => alert switch
    {
        AlertDescription.protocol_version => "it accepts no version that was offered, and only TLS 1.2 and 1.3 are supported",
        AlertDescription.handshake_failure or AlertDescription.insufficient_security =>
            "it accepts no version, cipher suite or key that was offered, or it wants a client certificate",
        AlertDescription.bad_record_mac => "a record was changed on its way there",
        AlertDescription.no_application_protocol => "it accepts no application protocol that was offered",
        AlertDescription.certificate_required => "it wants a client certificate",
        AlertDescription.unrecognized_name => "it does not serve that host name",
        AlertDescription.unknown_ca => "it does not trust the issuer of our certificate",
        _ => null,
    };

    private static string MeaningWhenRaised(TlsFatalAlert alert) => alert.Message.Split("; ", 2) is [_, var detail]
        ? detail
        : alert.AlertDescription switch
        {
            AlertDescription.protocol_version => "the peer's version is not allowed, and only TLS 1.2 and 1.3 are supported",
            AlertDescription.bad_record_mac => "a record was changed on its way here",
            AlertDescription.decrypt_error => "the peer's signature or its checksum of the handshake is wrong",
            AlertDescription.no_application_protocol => "the client offers no application protocol that the server has",
            AlertDescription.handshake_failure => "the peers could not agree",
            _ => "the peer broke the protocol",
        };
}
