using System.Security.Cryptography;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;
using ChaCha20Poly1305 = System.Security.Cryptography.ChaCha20Poly1305;

namespace CosmosKernel.Cryptography.Ciphers;

[Plug(typeof(AesGcm))]
internal static class AesGcmPlug
{
    public static void ImportKey(AesGcm aThis, ReadOnlySpan<byte> key)
    {
        var cipher = new AuthenticatedCipher(() => new GcmBlockCipher(AesUtilities.CreateEngine()), new KeyParameter(key));
        aThis._ctxHandle = new SafeEvpCipherCtxHandle().Holding(cipher);
    }

    public static void EncryptCore(
        AesGcm aThis,
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plain, Span<byte> secret, Span<byte> tag, ReadOnlySpan<byte> header) =>
        aThis._ctxHandle.Open<AuthenticatedCipher>().Encrypt(nonce, plain, secret, tag, header);

    public static void DecryptCore(
        AesGcm aThis,
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> secret, ReadOnlySpan<byte> tag, Span<byte> plain, ReadOnlySpan<byte> header) =>
        aThis._ctxHandle.Open<AuthenticatedCipher>().Decrypt(nonce, secret, tag, plain, header);
}

[Plug(typeof(ChaCha20Poly1305))]
internal static class ChaCha20Poly1305Plug
{
    public static bool get_IsSupported() => true;

    public static void ImportKey(ChaCha20Poly1305 aThis, ReadOnlySpan<byte> key)
    {
        var cipher = new AuthenticatedCipher(() => new Org.BouncyCastle.Crypto.Modes.ChaCha20Poly1305(), new KeyParameter(key));
        aThis._ctxHandle = new SafeEvpCipherCtxHandle().Holding(cipher);
    }

    public static void EncryptCore(
        ChaCha20Poly1305 aThis,
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plain, Span<byte> secret, Span<byte> tag, ReadOnlySpan<byte> header) =>
        aThis._ctxHandle.Open<AuthenticatedCipher>().Encrypt(nonce, plain, secret, tag, header);

    public static void DecryptCore(
        ChaCha20Poly1305 aThis,
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> secret, ReadOnlySpan<byte> tag, Span<byte> plain, ReadOnlySpan<byte> header) =>
        aThis._ctxHandle.Open<AuthenticatedCipher>().Decrypt(nonce, secret, tag, plain, header);
}

[Plug(typeof(AesCcm))]
internal static class AesCcmPlug
{
    public static void EncryptCore(
        AesCcm aThis,
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plain, Span<byte> secret, Span<byte> tag, ReadOnlySpan<byte> header) =>
        Open(aThis).Encrypt(nonce, plain, secret, tag, header);

    public static void DecryptCore(
        AesCcm aThis,
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> secret, ReadOnlySpan<byte> tag, Span<byte> plain, ReadOnlySpan<byte> header) =>
        Open(aThis).Decrypt(nonce, secret, tag, plain, header);

    private static AuthenticatedCipher Open(AesCcm aThis)
    {
        KeyParameter key = aThis._keyBox.UseKey(0, (_, bytes) => new KeyParameter(bytes));
        return new AuthenticatedCipher(() => new CcmBlockCipher(AesUtilities.CreateEngine()), key);
    }
}
