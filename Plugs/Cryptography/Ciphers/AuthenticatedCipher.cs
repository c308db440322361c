using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace CosmosKernel.Cryptography.Ciphers;

/// <summary>One key of GCM, CCM or ChaCha20-Poly1305. BouncyCastle puts the tag after the text; .NET keeps the two apart.</summary>
/// <param name="create">Makes the cipher, with no key yet.</param>
/// <param name="key">The key.</param>
internal sealed class AuthenticatedCipher(Func<IAeadCipher> create, KeyParameter key)
{
    /// <summary>More than GCM and ChaCha20 hold back, with their tag. CCM holds back all.</summary>
    private const int SmallRest = 128;

    private readonly Lock _lock = new();
    private IAeadCipher? _cipher;
    private byte[] _lastNonce = [];

    public void Encrypt(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plain, Span<byte> secret, Span<byte> tag, ReadOnlySpan<byte> header)
    {
        lock (_lock)
        {
            IAeadCipher cipher = Start(encrypts: true, nonce, tag.Length, header);
            int written = cipher.ProcessBytes(Untangle(plain, secret), secret);
            int size = cipher.GetOutputSize(0);
            Span<byte> rest = size <= SmallRest ? stackalloc byte[size] : new byte[size];
            Finish(cipher, rest);
            rest[..^tag.Length].CopyTo(secret[written..]);
            rest[^tag.Length..].CopyTo(tag);
        }
    }

    public void Decrypt(
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> secret, ReadOnlySpan<byte> tag, Span<byte> plain, ReadOnlySpan<byte> header)
    {
        lock (_lock)
        {
            IAeadCipher cipher = Start(encrypts: false, nonce, tag.Length, header);
            int written = cipher.ProcessBytes(Untangle(secret, plain), plain);
            written += cipher.ProcessBytes(tag, plain[written..]);
            try
            {
                cipher.DoFinal(plain[written..]);
            }
            catch (Exception error) when (error is InvalidCipherTextException or InvalidOperationException)
            {
                CryptographicOperations.ZeroMemory(plain);
                throw new AuthenticationTagMismatchException();
            }
        }
    }

    /// <summary>The ciphers can work in place, but not if the output is shifted against the input.</summary>
    private static ReadOnlySpan<byte> Untangle(ReadOnlySpan<byte> input, ReadOnlySpan<byte> output) =>
        input.Overlaps(output, out int shift) && shift != 0 ? input.ToArray() : input;

    private static void Finish(IAeadCipher cipher, Span<byte> output)
    {
        try
        {
            cipher.DoFinal(output);
        }
        catch (InvalidOperationException)
        {
            throw Failure.Of("The message is too long for a nonce of this size.");
        }
    }

    private IAeadCipher Start(bool encrypts, ReadOnlySpan<byte> nonce, int tagSize, ReadOnlySpan<byte> header)
    {
        // BouncyCastle refuses to encrypt with the nonce that it had last. .NET leaves that to the caller.
        bool isNew = _cipher is null || (encrypts && nonce.SequenceEqual(_lastNonce));
        IAeadCipher cipher = _cipher = isNew ? create() : _cipher!;
        _lastNonce = nonce.ToArray();

        // Without a key it keeps the schedule that it has.
        cipher.Init(encrypts, new AeadParameters(isNew ? key : null, tagSize * 8, _lastNonce));
        cipher.ProcessAadBytes(header);
        return cipher;
    }
}
