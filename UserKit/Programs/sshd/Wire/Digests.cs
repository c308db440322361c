using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;

namespace CosmosKernel.Sshd.Wire;

/// <summary>Hashes of whole messages.</summary>
internal static class Digests
{
    public static byte[] Sha256(ReadOnlySpan<byte> message) => Of(new Sha256Digest(), message);

    public static byte[] Of(IDigest digest, ReadOnlySpan<byte> message)
    {
        byte[] hash = new byte[digest.GetDigestSize()];
        digest.BlockUpdate(message);
        digest.DoFinal(hash);
        return hash;
    }
}
