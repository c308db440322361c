using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>What a <see cref="SafeEvpPKeyHandle"/> holds. A key never changes, so handles and threads may share it.</summary>
internal abstract class Key
{
    public abstract int Bits { get; }

    public abstract OpenSslFunctions.EvpAlgorithmId Algorithm { get; }

    public SafeEvpPKeyHandle ToHandle() => new SafeEvpPKeyHandle().Holding(this);
}

[Plug(typeof(OpenSslFunctions))]
internal static class KeyPlug
{
    public static int EvpPKeyBits(SafeEvpPKeyHandle key) => key.Open<Key>().Bits;

    public static OpenSslFunctions.EvpAlgorithmId EvpPKeyType(SafeEvpPKeyHandle key) => key.Open<Key>().Algorithm;

    public static void EvpPkeyDestroy(nint key, nint provider) => Handles.Free(key);
}

[Plug(typeof(SafeEvpPKeyHandle))]
internal static class KeyHandlePlug
{
    /// <summary>It would ask for OpenSSL's version.</summary>
    public static void Cctor()
    {
    }

    public static long get_OpenSslVersion() => throw new PlatformNotSupportedException("CosmosKernel has no OpenSSL.");

    public static SafeEvpPKeyHandle DuplicateHandle(SafeEvpPKeyHandle aThis) =>
        aThis.IsInvalid ? throw new InvalidOperationException("Cannot open an invalid handle.") : aThis.Open<Key>().ToHandle();
}
