using System.Runtime.InteropServices;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography;

/// <summary>Gives <see cref="RandomNumberGenerator"/>, and so every key, the nucleus's randomness in place of OpenSSL's.</summary>
[Plug(typeof(RandomNumberGeneratorImplementation))]
internal static unsafe partial class RandomNumberGeneratorPlug
{
    [ThreadStatic]
    private static bool s_takesAnySource;

    public static void GetBytes(byte* buffer, int count)
    {
        if (FillSecurely(buffer, count) != 0 && !s_takesAnySource)
        {
            throw new CryptographicException("The kernel gave no random bytes.");
        }
    }

    /// <summary>Runs something whose random bytes need not be secret.</summary>
    internal static void WithAnySource(Action action)
    {
        s_takesAnySource = true;
        try
        {
            action();
        }
        finally
        {
            s_takesAnySource = false;
        }
    }

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_GetCryptographicallySecureRandomBytes")]
    private static partial int FillSecurely(byte* buffer, int count);
}
