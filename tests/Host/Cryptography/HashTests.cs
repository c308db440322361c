#pragma warning disable CA5350, CA5351, CA5379, CA5373, CA1850, SYSLIB0021, SYSLIB0045, SYSLIB0060 // Weak and old ways must work too.
using System.Security.Cryptography;
using static CosmosKernel.Tests.Host.Cryptography.Transcript;

namespace CosmosKernel.Tests.Host.Cryptography;

public class HashTests
{
    /// <summary>Around the ends of the functions' blocks, and of the room for their padding.</summary>
    private static readonly int[] Lengths = [0, 1, 55, 56, 63, 64, 65, 71, 72, 103, 104, 111, 112, 128, 129, 135, 136, 137, 5000];

    [Theory]
    [InlineData("MD5")]
    [InlineData("SHA1")]
    [InlineData("SHA256")]
    [InlineData("SHA384")]
    [InlineData("SHA512")]
    [InlineData("SHA3-256")]
    [InlineData("SHA3-384")]
    [InlineData("SHA3-512")]
    [InlineData("Unknown")]
    public void Hashes_and_derivations_are_as_on_Linux(string name) => AssertSame(Hashes, name);

    [Fact]
    public void Shake_is_as_on_Linux() => AssertSame(Shake, "");

    [Theory]
    [InlineData("MD5 SHA1 SHA256 SHA384 SHA512 HMACMD5 HMACSHA1 HMACSHA256 HMACSHA384 HMACSHA512")]
    [InlineData("AES Rijndael DES TripleDES RC2 RSA RandomNumberGenerator System.Security.Cryptography.AesManaged")]
    public void CryptoConfig_makes_what_it_makes_on_Linux(string names) => AssertSame(ByName, names);

    [Fact]
    public void Object_identifiers_have_the_names_that_they_have_on_Linux() => AssertSame(Oids, "");

    [Fact]
    public void What_is_left_out_says_so() => Assert.Equal(
        ["flags: False", .. from name in (string[])["kmac", "dsa", "version"] select $"{name}: PlatformNotSupportedException"],
        Plugged.Call<string[]>(LeftOut));

    private static string[] Hashes(string subject)
    {
        var name = new HashAlgorithmName(subject);
        var log = new Transcript();
        foreach (int length in Lengths)
        {
            byte[] data = Pattern(length), key = Pattern(length, seed: 1);
            log.Add($"hash {length}", () => CryptographicOperations.HashData(name, data));
            log.Add($"hash stream {length}", () => CryptographicOperations.HashData(name, new MemoryStream(data)));
            log.Add($"hash in parts {length}", () => InParts(IncrementalHash.CreateHash(name), data));
            log.Add($"hmac {length}", () => CryptographicOperations.HmacData(name, key, data));
            log.Add($"hmac stream {length}", () => CryptographicOperations.HmacData(name, key, new MemoryStream(data)));
            log.Add($"hmac in parts {length}", () => InParts(IncrementalHash.CreateHMAC(name, key), data));
            log.Add($"pbkdf2 {length}", () => Rfc2898DeriveBytes.Pbkdf2(key, data, 3, name, length));
            log.Add($"pbkdf2 object {length}", () => new Rfc2898DeriveBytes(key, data, 3, name).GetBytes(length));
            log.Add($"hkdf {length}", () => HKDF.DeriveKey(name, key, length, data, key[..(length / 8)]));
            log.Add($"hkdf extract {length}", () => HKDF.Extract(name, key, data));
            log.Add($"sp800-108 {length}", () => SP800108HmacCounterKdf.DeriveBytes(key, name, data, key, length));
        }

        log.Add("pbkdf1", () => new PasswordDeriveBytes("password", Pattern(8), subject, 5).GetBytes(16));
        log.Add("disposed", () =>
        {
            var hash = IncrementalHash.CreateHash(name);
            hash.Dispose();
            hash.AppendData([1]);
        });
        return log.Lines;
    }

    private static byte[] InParts(IncrementalHash hash, byte[] data)
    {
        hash.AppendData(data.AsSpan(..(data.Length / 3)));
        byte[] halfway = hash.GetCurrentHash();
        using IncrementalHash copy = hash.Clone();
        hash.AppendData(data.AsSpan((data.Length / 3)..));
        copy.AppendData(data);
        return [.. halfway, .. hash.GetHashAndReset(), .. hash.GetHashAndReset(), .. copy.GetHashAndReset(), .. copy.GetCurrentHash()];
    }

    private static string[] Shake(string subject)
    {
        var log = new Transcript();
        foreach (int length in Lengths)
        {
            using var shake = new Shake256();
            shake.AppendData(Pattern(length));
            log.Add($"128 {length}", () => Shake128.HashData(Pattern(length), length));
            log.Add($"current {length}", () => shake.GetCurrentHash(length));
            log.Add($"clone {length}", () => shake.Clone().GetHashAndReset(200));
            log.Add($"final {length}", () => shake.GetHashAndReset(length));
            log.Add($"after {length}", () => shake.GetHashAndReset(7));
        }

        return log.Lines;
    }

    private static string[] ByName(string names)
    {
        var log = new Transcript();
        foreach (string name in names.Split(' '))
        {
            log.Add(name, () => CryptoConfig.CreateFromName(name) switch
            {
                KeyedHashAlgorithm keyed => (keyed.Key.Length, keyed.ComputeHash(Pattern(9)).Length),
                HashAlgorithm hash => hash.ComputeHash(Pattern(9)),
                SymmetricAlgorithm cipher => cipher
                    .CreateEncryptor(Pattern(cipher.KeySize / 8), Pattern(cipher.BlockSize / 8))
                    .TransformFinalBlock(Pattern(20), 0, 20),
                var other => other.GetType().Name,
            });
        }

        log.Add("obsolete classes", () => new SHA1Managed().ComputeHash(new MD5CryptoServiceProvider().ComputeHash(Pattern(9))));
        return log.Lines;
    }

    private static string[] Oids(string subject)
    {
        var log = new Transcript();
        foreach (string oid in (string[])["2.5.29.15", "2.5.29.19", "1.3.6.1.5.5.7.3.2", "1.3.101.112", "1.2.840.113549.1.7.2", "1.2.3.4"])
        {
            log.Add(oid, () => new Oid(oid).FriendlyName);
            log.Add($"{oid} by name", () => Oid.FromFriendlyName(new Oid(oid).FriendlyName, OidGroup.All).Value);
        }

        return log.Lines;
    }

    private static string[] LeftOut()
    {
        var log = new Transcript();
#pragma warning disable SYSLIB5006, CA1416, CA5384
        log.Add("flags", () => Kmac128.IsSupported || MLKem.IsSupported || MLDsa.IsSupported || SlhDsa.IsSupported);
        log.Add("kmac", () => Kmac256.HashData(Pattern(32), Pattern(1), 8));
        log.Add("dsa", () => DSA.Create());
        log.Add("version", () => SafeEvpPKeyHandle.OpenSslVersion);
        return log.Lines;
    }
}
