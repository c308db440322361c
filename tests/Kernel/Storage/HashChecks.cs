using System.Security.Cryptography;

namespace CosmosKernel.Tests.Kernel.Storage;

internal static class HashChecks
{
    /// <summary>The hash of "abc", from FIPS 180-4's examples.</summary>
    private const string Expected = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    [Check]
    public static void EveryWayToSha256Agrees()
    {
        byte[] text = "abc"u8.ToArray();
        using var algorithm = SHA256.Create();
        using var incremental = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        incremental.AppendData("ab"u8);
        using IncrementalHash clone = incremental.Clone();
        clone.AppendData("c"u8);
        incremental.GetHashAndReset();
        incremental.AppendData(text);
        byte[][] hashes =
        [
            SHA256.HashData(text), SHA256.HashData(new MemoryStream(text)),
            algorithm.ComputeHash(text), algorithm.ComputeHash(new MemoryStream(text)),
            clone.GetCurrentHash(), clone.GetHashAndReset(), incremental.GetHashAndReset(),
        ];
        Array.ForEach(hashes, hash => Expect.Equal(Expected, Convert.ToHexStringLower(hash)));
    }
}
