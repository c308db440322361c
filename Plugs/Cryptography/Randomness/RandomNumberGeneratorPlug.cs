using System.Runtime.InteropServices;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography;

/// <summary>
/// Gives <see cref="RandomNumberGenerator"/> the nucleus's randomness, or refuses if that is not sound. Every key, and every
/// <c>SecureRandom</c> of any BouncyCastle, draws on it.
/// </summary>
[Plug(typeof(RandomNumberGeneratorImplementation))]
internal static unsafe partial class RandomNumberGeneratorPlug
{
    private const uint InsecureWillDo = 4;

    [ThreadStatic]
    private static uint s_flags;

    public static void GetBytes(byte* buffer, int count)
    {
        for (nint done = 0; done < count;)
        {
            nint filled = GetRandom(buffer + done, count - done, s_flags);
            if (filled <= 0)
            {
                throw new CryptographicException(
                    "This machine has no sound source of randomness, so no key or other secret can be made. "
                    + "Its processor has no working RDRAND, and its timing is predictable.");
            }

            done += filled;
        }
    }

    /// <summary>Runs something whose random bytes need not be secret.</summary>
    internal static void WithAnySource(Action action)
    {
        s_flags = InsecureWillDo;
        try
        {
            action();
        }
        finally
        {
            s_flags = 0;
        }
    }

    [LibraryImport("libc", EntryPoint = "getrandom")]
    private static partial nint GetRandom(byte* buffer, nint count, uint flags);
}
