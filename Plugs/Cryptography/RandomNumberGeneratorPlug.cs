using System.Runtime.InteropServices;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography;

/// <summary>Gives <see cref="RandomNumberGenerator"/> the nucleus's randomness in place of OpenSSL's.</summary>
[Plug(typeof(RandomNumberGeneratorImplementation))]
internal static unsafe partial class RandomNumberGeneratorPlug
{
    public static void GetBytes(byte* buffer, int count)
    {
        if (FillSecurely(buffer, count) != 0)
        {
            throw new CryptographicException("The kernel gave no random bytes.");
        }
    }

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_GetCryptographicallySecureRandomBytes")]
    private static partial int FillSecurely(byte* buffer, int count);
}
