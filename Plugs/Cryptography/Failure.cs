using System.Security.Cryptography;

namespace CosmosKernel.Cryptography;

/// <summary>Turns what goes wrong inside BouncyCastle into the exception that Linux's .NET throws when OpenSSL fails.</summary>
internal static class Failure
{
    private const int SystemError = unchecked((int)0x8013_1501);

    public static CryptographicException Of(string message) => new OpenSslFunctions.OpenSslCryptographicException(SystemError, message);

    /// <summary>Whether it is one of the ways in which BouncyCastle refuses a key, a length or a padding.</summary>
    public static bool IsRefusal(Exception error) =>
        error is Org.BouncyCastle.Crypto.CryptoException or ArgumentException or ArithmeticException or InvalidOperationException;
}
