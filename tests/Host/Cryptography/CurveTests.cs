#pragma warning disable CA5350 // Old files are protected with SHA-1.
using System.Security.Cryptography;
using static CosmosKernel.Tests.Host.Cryptography.Transcript;

namespace CosmosKernel.Tests.Host.Cryptography;

public class CurveTests
{
    private const DSASignatureFormat Der = DSASignatureFormat.Rfc3279DerSequence;

    private static readonly byte[] Message = Pattern(20);
    private static readonly HashAlgorithmName Sha256 = HashAlgorithmName.SHA256;

    /// <summary>Each side makes two keys, a signature and a shared secret. Both must then say the same of all that.</summary>
    [Theory]
    [InlineData("nistP256")]
    [InlineData("nistP384")]
    [InlineData("nistP521")]
    [InlineData("secp256k1")]
    [InlineData("prime256v1")]
    [InlineData("brainpoolP256r1")]
    [InlineData("sect283k1")]
    public void What_one_side_makes_the_other_takes(string curve)
    {
        foreach (string made in (string[])[Plugged.Call<string>(Make, curve), Make(curve)])
        {
            Assert.Contains("all accepted: True", Use(made));
            AssertSame(Use, made);
        }
    }

    [Fact]
    public void Bad_keys_and_calls_fail_as_on_Linux() => AssertSame(Misuse, "");

    [Fact]
    public void Two_signatures_of_one_message_differ() => Assert.True(Plugged.Call<bool>(SignsAfresh));

    private static bool SignsAfresh()
    {
        using var key = ECDsa.Create();
        return !key.SignHash(Message).SequenceEqual(key.SignHash(Message));
    }

    private static string Make(string name)
    {
        var curve = ECCurve.CreateFromFriendlyName(name);
        using var signer = ECDsa.Create(curve);
        using var own = ECDiffieHellman.Create(signer.ExportParameters(includePrivateParameters: true));
        using var peer = ECDiffieHellman.Create(curve);
        var protection = new PbeParameters(PbeEncryptionAlgorithm.TripleDes3KeyPkcs12, HashAlgorithmName.SHA1, 2);
        byte[][] parts =
        [
            signer.ExportEncryptedPkcs8PrivateKey("secret", protection),
            signer.SignData(Message, Sha256),
            signer.SignData(Message, HashAlgorithmName.SHA512, Der),
            peer.ExportSubjectPublicKeyInfo(),
            peer.DeriveRawSecretAgreement(own.PublicKey),
        ];
        return string.Join(' ', parts.Select(Convert.ToBase64String));
    }

    private static string[] Use(string made)
    {
        byte[][] parts = [.. made.Split(' ').Select(Convert.FromBase64String)];
        using var signer = ECDsa.Create();
        using var own = ECDiffieHellman.Create();
        using var peer = ECDiffieHellman.Create();
        signer.ImportEncryptedPkcs8PrivateKey("secret", parts[0], out _);
        own.ImportFromPem(signer.ExportECPrivateKeyPem());
        peer.ImportSubjectPublicKeyInfo(parts[3], out _);
        ECParameters spelledOut = signer.ExportExplicitParameters(includePrivateParameters: true);
        var log = new Transcript();
        log.Add("all accepted", () => signer.VerifyData(Message, parts[1], Sha256)
            && signer.VerifyData(Message, parts[2], HashAlgorithmName.SHA512, Der)
            && own.DeriveRawSecretAgreement(peer.PublicKey).SequenceEqual(parts[4]));
        log.Add("sizes", () => (signer.KeySize, own.KeySize, signer.GetMaxSignatureSize(Der)));
        log.Add("pkcs8", signer.ExportPkcs8PrivateKeyPem);
        log.Add("another message", () => signer.VerifyData(Pattern(1), parts[1], Sha256));
        log.Add("hash", () => own.DeriveKeyFromHash(peer.PublicKey, Sha256, [1], [2]));
        log.Add("hmac", () => own.DeriveKeyFromHmac(peer.PublicKey, Sha256, null));
        log.Add("tls", () => own.DeriveKeyTls(peer.PublicKey, Message, Pattern(64)));
        log.Add("secret alone", () => ECDsa.Create(signer.ExportParameters(true) with { Q = default }).ExportSubjectPublicKeyInfo());
        log.Add("explicit", () => ECDsa.Create(spelledOut).ExportPkcs8PrivateKeyPem());
        log.Add("explicit verifies", () => ECDsa.Create(spelledOut).VerifyData(Message, parts[1], Sha256));
        log.Add("explicit with named", () => ECDiffieHellman.Create(spelledOut).DeriveRawSecretAgreement(peer.PublicKey));
        log.Add("named with explicit", () => own.DeriveRawSecretAgreement(ECDiffieHellman.Create(spelledOut).PublicKey));
        log.Add("new on explicit", () => ECDsa.Create(spelledOut.Curve).SignHash(Message).Length);
        return log.Lines;
    }

    private static string[] Misuse(string subject)
    {
        var secret = new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = Pattern(32) };
        using var key = ECDsa.Create(secret);
        ECParameters open = key.ExportParameters(includePrivateParameters: false);
        ECParameters spelledOut = key.ExportExplicitParameters(includePrivateParameters: false);
        ECCurve curve = spelledOut.Curve;
        ECParameters[] broken =
        [
            secret with { D = new byte[32] }, secret with { D = curve.Order }, open with { D = Pattern(32, seed: 1) },
            open with { Q = new() { X = open.Q.Y, Y = open.Q.X } }, open with { Q = new() { X = new byte[32], Y = new byte[32] } },
            open with { Curve = ECCurve.NamedCurves.nistP384 }, open with { Curve = ECCurve.CreateFromValue("1.2.3.4") },
            open with { Curve = ECCurve.CreateFromFriendlyName("unheard of") }, open with { Q = default },
            spelledOut with { Curve = curve with { B = curve.A } }, spelledOut with { Curve = curve with { Order = [0] } },
        ];
        var log = new Transcript();
        foreach ((int index, ECParameters parameters) in broken.Index())
        {
            log.Add($"broken {index}", () => ECDsa.Create(parameters).KeySize);
        }

        foreach (byte[] signature in (byte[][])[[], new byte[64], Pattern(63), Pattern(64), [0x30, 6, 2, 1, 0, 2, 1, 0]])
        {
            log.Add($"verify {signature.Length}", () => key.VerifyHash(Message, signature));
            log.Add($"verify DER {signature.Length}", () => key.VerifyHash(Message, signature, Der));
        }

        foreach (int length in (int[])[0, 1, 32, 33, 200])
        {
            log.Add($"hash of {length}", () => key.VerifyHash(Pattern(length), key.SignHash(Pattern(length))));
        }

        using var own = ECDiffieHellman.Create(secret);
        log.Add("sign without secret", () => ECDsa.Create(open).SignHash(Message));
        log.Add("export without secret", () => ECDsa.Create(open).ExportECPrivateKey());
        log.Add("agree without secret", () => ECDiffieHellman.Create(open).DeriveRawSecretAgreement(own.PublicKey));
        log.Add("agree with another size", () => own.DeriveRawSecretAgreement(ECDiffieHellman.Create().PublicKey));
        log.Add("agree with another curve", () =>
            own.DeriveRawSecretAgreement(ECDiffieHellman.Create(ECCurve.NamedCurves.brainpoolP256r1).PublicKey));
        log.Add("resize", () =>
        {
            key.KeySize = 384;
            return key.ExportParameters(includePrivateParameters: false).Curve.Oid.Value;
        });
        key.Dispose();
        log.Add("disposed", () => key.SignHash(Message));
        return log.Lines;
    }
}
