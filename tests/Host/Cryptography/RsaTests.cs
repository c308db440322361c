#pragma warning disable CA5350, CA5351, CA5385, CA1416 // Weak and obsolete ways in must work too.
using System.Security.Cryptography;
using static CosmosKernel.Tests.Host.Cryptography.Transcript;

namespace CosmosKernel.Tests.Host.Cryptography;

public class RsaTests
{
    private static readonly byte[] Message = Pattern(20);
    private static readonly string[] HashNames = ["MD5", "SHA1", "SHA256", "SHA384", "SHA512", "SHA3-256", "Unknown"];

    /// <summary>Each side makes a key, and signs and encrypts with it. Both must then say the same of all that.</summary>
    [Theory]
    [InlineData(512)]
    [InlineData(1032)]
    [InlineData(2048)]
    public void What_one_side_makes_the_other_takes(int bits)
    {
        foreach (string made in (string[])[Plugged.Call<string>(Make, bits), Make(bits)])
        {
            Assert.Contains("all accepted: True", Use(made));
            AssertSame(Use, made);
        }
    }

    [Fact]
    public void Bad_keys_and_calls_fail_as_on_Linux()
    {
        using var key = RSA.Create(1024);
        AssertSame(Misuse, key.ExportRSAPrivateKeyPem());
    }

    private static string Make(int bits)
    {
        using var key = RSA.Create(bits);
        var protection = new PbeParameters(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 2);
        byte[][] parts =
        [
            key.ExportEncryptedPkcs8PrivateKey("secret", protection),
            key.SignData(Message, HashAlgorithmName.SHA1, RSASignaturePadding.Pss),
            key.Encrypt(Message, RSAEncryptionPadding.Pkcs1),
            key.Encrypt(Message, RSAEncryptionPadding.OaepSHA1),
        ];
        Assert.Equal(bits, key.KeySize);
        return string.Join(' ', parts.Select(Convert.ToBase64String));
    }

    private static string[] Use(string made)
    {
        byte[][] parts = [.. made.Split(' ').Select(Convert.FromBase64String)];
        using var key = RSA.Create();
        key.ImportEncryptedPkcs8PrivateKey("secret", parts[0], out _);
        var log = new Transcript();
        log.Add("all accepted", () => key.VerifyData(Message, parts[1], HashAlgorithmName.SHA1, RSASignaturePadding.Pss)
            && key.Decrypt(parts[2], RSAEncryptionPadding.Pkcs1).SequenceEqual(Message)
            && key.Decrypt(parts[3], RSAEncryptionPadding.OaepSHA1).SequenceEqual(Message));
        log.Add("pkcs8", key.ExportPkcs8PrivateKeyPem);
        log.Add("public", key.ExportSubjectPublicKeyInfoPem);
        log.Add("xml", () => key.ToXmlString(includePrivateParameters: true));
        foreach (HashAlgorithmName hash in HashNames.Select(name => new HashAlgorithmName(name)))
        {
            var oaep = RSAEncryptionPadding.CreateOaep(hash);
            log.Add($"pkcs1 {hash}", () => key.SignData(Message, hash, RSASignaturePadding.Pkcs1));
            log.Add($"pss {hash}", () =>
                key.VerifyData(Message, key.SignData(Message, hash, RSASignaturePadding.Pss), hash, RSASignaturePadding.Pss));
            log.Add($"pss of another {hash}", () => key.VerifyData(Message, parts[1], hash, RSASignaturePadding.Pss));
            log.Add($"oaep {hash}", () => key.Decrypt(key.Encrypt(Message, oaep), oaep));
        }

        return log.Lines;
    }

    private static string[] Misuse(string pem)
    {
        using var key = RSA.Create();
        key.ImportFromPem(pem);
        RSAParameters good = key.ExportParameters(includePrivateParameters: true);
        using var half = RSA.Create(key.ExportParameters(includePrivateParameters: false));
        var log = new Transcript();
        foreach (int length in (int[])[0, 86, 87, 117, 118, 128, 129])
        {
            log.Add($"pkcs1 {length}", () => half.Encrypt(Pattern(length), RSAEncryptionPadding.Pkcs1).Length);
            log.Add($"oaep {length}", () => half.Encrypt(Pattern(length), RSAEncryptionPadding.OaepSHA1).Length);
            log.Add($"noise {length}", () => key.Decrypt(Pattern(length), RSAEncryptionPadding.OaepSHA1));
        }

        foreach (RSASignaturePadding padding in (RSASignaturePadding[])[RSASignaturePadding.Pkcs1, RSASignaturePadding.Pss])
        {
            log.Add($"sign without secret {padding}", () => half.SignData(Message, HashAlgorithmName.SHA1, padding));
            log.Add($"sign short hash {padding}", () => key.SignHash(Message, HashAlgorithmName.SHA256, padding));
            log.Add($"verify short hash {padding}", () => key.VerifyHash(Message, Pattern(128), HashAlgorithmName.SHA256, padding));
            foreach (byte[] signature in (byte[][])[[], new byte[128], good.Modulus, Pattern(127), Pattern(128), Pattern(129)])
            {
                log.Add($"verify {signature.Length} {padding}", () => key.VerifyHash(Message, signature, HashAlgorithmName.SHA1, padding));
            }
        }

        var open = new RSAParameters { Modulus = good.Modulus, Exponent = good.Exponent };
        RSAParameters[] broken =
        [
            good with { D = good.Modulus }, good with { P = good.Q }, good with { DP = good.DQ }, good with { InverseQ = good.DP },
            open with { Exponent = [1] }, open with { Exponent = [4] }, open with { Exponent = [0] }, open with { Modulus = [0] },
            open with { Modulus = [.. good.Modulus[..^1], 2] }, open with { Exponent = good.Modulus }, open with { D = good.D },
        ];
        foreach ((int index, RSAParameters parameters) in broken.Index())
        {
            log.Add($"broken {index}", () => RSA.Create(parameters).KeySize);
            log.Add($"broken {index} encrypts", () => RSA.Create(parameters).Encrypt(Message, RSAEncryptionPadding.Pkcs1).Length);
            log.Add($"broken {index} verifies", () =>
                RSA.Create(parameters).VerifyHash(Message, Pattern(128), HashAlgorithmName.SHA1, RSASignaturePadding.Pkcs1));
        }

        log.Add("export without secret", half.ExportPkcs8PrivateKey);
        log.Add("decrypt without secret", () => half.Decrypt(Pattern(128), RSAEncryptionPadding.Pkcs1));
        log.Add("public as private", () => RSA.Create().ImportRSAPrivateKey(key.ExportRSAPublicKey(), out _));
        log.Add("curve as RSA", () => RSA.Create().ImportPkcs8PrivateKey(ECDsa.Create().ExportPkcs8PrivateKey(), out _));
        log.Add("tiny", () => RSA.Create(256));
        log.Add("provider", () =>
        {
            using var provider = new RSACryptoServiceProvider();
            provider.ImportParameters(good);
            return (byte[])[.. provider.ExportCspBlob(includePrivateParameters: true), .. provider.SignData(Message, "SHA1")];
        });
        log.Add("handle", () =>
        {
            using SafeEvpPKeyHandle handle = new RSAOpenSsl(good).DuplicateKeyHandle();
            return new RSAOpenSsl(handle).ExportRSAPublicKey();
        });
        key.Dispose();
        log.Add("disposed", key.ExportRSAPublicKey);
        return log.Lines;
    }
}
