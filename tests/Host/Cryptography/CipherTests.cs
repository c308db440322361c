#pragma warning disable CA5350, CA5351, CA5358, SYSLIB0053 // Weak and obsolete ways in must work too.
using System.Security.Cryptography;
using static CosmosKernel.Tests.Host.Cryptography.Transcript;

namespace CosmosKernel.Tests.Host.Cryptography;

public class CipherTests
{
    private static readonly int[] Lengths = [0, 1, 7, 8, 15, 16, 17, 31, 32, 47, 48, 63, 64, 65, 79, 80, 127, 128, 129, 1000];

    private delegate void Seal(
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plain, Span<byte> text, Span<byte> tag, ReadOnlySpan<byte> head);

    private delegate void Open(
        ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> text, ReadOnlySpan<byte> tag, Span<byte> plain, ReadOnlySpan<byte> head);

    [Theory]
    [InlineData("AES 16")]
    [InlineData("AES 24")]
    [InlineData("AES 32")]
    [InlineData("TripleDES 24")]
    [InlineData("DES 8")]
    [InlineData("RC2 5")]
    [InlineData("RC2 16")]
    public void Block_ciphers_are_as_on_Linux(string cipherAndKeySize) => AssertSame(Blocks, cipherAndKeySize);

    [Theory]
    [InlineData("GCM 16 12 16")]
    [InlineData("GCM 24 12 13")]
    [InlineData("GCM 32 12 12")]
    [InlineData("CCM 16 7 4")]
    [InlineData("CCM 32 13 16")]
    [InlineData("ChaCha 32 12 16")]
    public void Authenticated_ciphers_are_as_on_Linux(string cipherKeyNonceAndTag) => AssertSame(Authenticated, cipherKeyNonceAndTag);

    private static string[] Blocks(string subject)
    {
        string[] words = subject.Split(' ');
        using var cipher = (SymmetricAlgorithm)CryptoConfig.CreateFromName(words[0]);
        cipher.Key = Pattern(int.Parse(words[1], null));
        byte[] iv = cipher.IV = Pattern(cipher.BlockSize / 8, seed: 9);
        var log = new Transcript();
        foreach (PaddingMode padding in Enum.GetValues<PaddingMode>().Except([PaddingMode.ISO10126]))
        {
            foreach (byte[] data in Lengths.Select(length => Pattern(length)))
            {
                string name = $"{padding} {data.Length}";
                log.Add($"ecb {name}", () => cipher.EncryptEcb(data, padding));
                log.Add($"ecb back {name}", () => cipher.DecryptEcb(data, padding));
                log.Add($"cbc {name}", () => cipher.EncryptCbc(data, iv, padding));
                log.Add($"cbc back {name}", () => cipher.DecryptCbc(data, iv, padding));
                foreach (int feedback in (int[])[8, 64, 128])
                {
                    log.Add($"cfb{feedback} {name}", () => cipher.EncryptCfb(data, iv, padding, feedback));
                    log.Add($"cfb{feedback} back {name}", () => cipher.DecryptCfb(data, iv, padding, feedback));
                }
            }
        }

        foreach (CipherMode mode in Enum.GetValues<CipherMode>())
        {
            log.Add($"mode {mode}", () => cipher.Mode = mode);
            log.Add($"transform {mode}", () => InPlaceTwice(cipher.CreateEncryptor()));
            cipher.Padding = PaddingMode.None;
            log.Add($"transform back {mode}", () => InPlaceTwice(cipher.CreateDecryptor()));
        }

        return log.Lines;
    }

    /// <summary>The last block starts a transform afresh.</summary>
    private static byte[] InPlaceTwice(ICryptoTransform transform)
    {
        byte[] data = Pattern(96);
        transform.TransformBlock(data, 0, 32, data, 0);
        transform.TransformBlock(data, 32, 32, data, 40);
        return [.. data, .. transform.TransformFinalBlock(data, 64, 32), .. transform.TransformFinalBlock(data, 0, 48)];
    }

    private static string[] Authenticated(string subject)
    {
        int[] sizes = [.. subject.Split(' ').Skip(1).Select(word => int.Parse(word, null))];
        using IDisposable cipher = subject[..3] switch
        {
            "GCM" => new AesGcm(Pattern(sizes[0])),
            "CCM" => new AesCcm(Pattern(sizes[0])),
            _ => new ChaCha20Poly1305(Pattern(sizes[0])),
        };
        (Seal seal, Open open) = cipher switch
        {
            AesGcm gcm => (gcm.Encrypt, gcm.Decrypt),
            AesCcm ccm => (ccm.Encrypt, ccm.Decrypt),
            _ => (new Seal(((ChaCha20Poly1305)cipher).Encrypt), new Open(((ChaCha20Poly1305)cipher).Decrypt)),
        };
        var log = new Transcript();
        byte[] tag = new byte[sizes[2]];
        foreach (int length in Lengths.Append(70_000))
        {
            // Every other nonce is the one before it, which is the caller's fault and not refused.
            byte[] nonce = Pattern(sizes[1], seed: length / 2), head = Pattern(length % 40), text = Pattern(length);
            byte[] plain = Pattern(length, seed: 5);
            log.Add($"seal in place {length}", () => seal(nonce, text, text, tag, head));
            log.Add("text and tag", () => (byte[])[.. text, .. tag]);
            log.Add($"forged {length}", () => open(nonce, text, tag, plain, [.. head, 1]));
            log.Add("wiped", () => plain.All(each => each == 0));
            log.Add($"open in place {length}", () => open(nonce, text, tag, text, head));
            log.Add("plain", () => text.SequenceEqual(Pattern(length)));
        }

        cipher.Dispose();
        log.Add("disposed", () => seal(Pattern(sizes[1]), [], [], tag, []));
        return log.Lines;
    }
}
