using System.Runtime.CompilerServices;
using Org.BouncyCastle.Crypto.Prng;
using Org.BouncyCastle.Security;

namespace CosmosKernel.Cryptography;

/// <summary>The system's generator, as BouncyCastle wants it. It keeps no state of its own, so any thread may use it.</summary>
internal static class SystemRandom
{
    public static SecureRandom Instance { get; } = Create();

    /// <summary>
    /// BouncyCastle seeds a generator for blinding and for tests of primes when it is first used, also to verify a signature. That needs no
    /// secret and must not fail, or the class would stay unusable.
    /// </summary>
    public static void Prepare() =>
        RandomNumberGeneratorPlug.WithAnySource(() => RuntimeHelpers.RunClassConstructor(typeof(SecureRandom).TypeHandle));

    private static SecureRandom Create()
    {
        Prepare();
        return new SecureRandom(new CryptoApiRandomGenerator());
    }
}
