using Org.BouncyCastle.Crypto.Prng;
using Org.BouncyCastle.Security;

namespace CosmosKernel.Cryptography;

/// <summary>The system's generator, as BouncyCastle wants it. It keeps no state of its own, so any thread may use it.</summary>
internal static class SystemRandom
{
    public static SecureRandom Instance { get; } = new(new CryptoApiRandomGenerator());
}
