extern alias crypto;

using System.Security.Cryptography;
using CosmosKernel.Cryptography.Hashes;
using IL2CPU.API.Attribs;

// The class library's Linux code stays, with all its checks of arguments. The plugs replace the functions by which it calls OpenSSL.
// This file has OpenSSL's start, and what is left out. docs/cryptography.md lists that.
namespace CosmosKernel.Cryptography;

[Plug(typeof(OpenSslFunctions))]
internal static class StartPlug
{
    public static void Cctor([FieldAccess(Name = "EVP_MAX_MD_SIZE")] ref int largestHash) => largestHash = HashFunction.LargestSize;

    public static void EnsureLegacyAlgorithmsRegistered()
    {
    }

    public static ulong ErrClearError() => 0;

    public static Exception CreateOpenSslCryptographicException() => new CryptographicException();
}

[Plug(typeof(crypto::Interop.OpenSslNoInit))]
internal static class AvailabilityPlug
{
    public static bool get_OpenSslIsAvailable() => true;
}

/// <summary>With none found, the class library uses its own HKDF and SP 800-108.</summary>
[Plug(typeof(OpenSslFunctions.EvpKdfAlgs))]
internal static class NoDerivationsPlug
{
    public static void Cctor()
    {
    }
}

[Plug(typeof(OpenSslFunctions.EvpMacAlgs))]
internal static class NoKmacPlug
{
    public static void Cctor()
    {
    }
}

[Plug(typeof(OpenSslFunctions.EvpKemAlgs))]
internal static class NoMlKemPlug
{
    public static void Cctor()
    {
    }
}

[Plug(typeof(OpenSslFunctions.EvpPKeyMLDsaAlgs))]
internal static class NoMlDsaPlug
{
    public static void Cctor()
    {
    }
}

[Plug(typeof(OpenSslFunctions.EvpPKeySlhDsaAlgs))]
internal static class NoSlhDsaPlug
{
    public static void Cctor()
    {
    }
}

[Plug(typeof(DSAOpenSsl))]
internal static class NoDsaPlug
{
    public static void ThrowIfNotSupported() => throw new PlatformNotSupportedException("CosmosKernel has no DSA. Use ECDsa or RSA.");
}
