using System.Runtime.InteropServices;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;

namespace CosmosKernel.Cryptography.Hashes;

/// <summary>HMAC and PBKDF2. A context holds a <see cref="KeyedHash"/>.</summary>
[Plug(typeof(OpenSslFunctions))]
internal static class HmacPlug
{
    private const int Success = 1;

    public static int HmacOneShot(nint function, ReadOnlySpan<byte> key, ReadOnlySpan<byte> source, Span<byte> destination)
    {
        KeyedHash hash = Start(function, key);
        hash.BlockUpdate(source);
        return hash.DoFinal(destination);
    }

    public static SafeHmacCtxHandle HmacCreate(ref byte key, int length, nint function) =>
        new SafeHmacCtxHandle().Holding(Start(function, MemoryMarshal.CreateReadOnlySpan(ref key, length)));

    public static SafeHmacCtxHandle HmacCopy(SafeHmacCtxHandle context) =>
        new SafeHmacCtxHandle().Holding(context.Open<KeyedHash>().Copy());

    public static void HmacDestroy(nint context) => Handles.Free(context);

    public static int HmacReset(SafeHmacCtxHandle context)
    {
        context.Open<KeyedHash>().Reset();
        return Success;
    }

    public static int HmacUpdate(SafeHmacCtxHandle context, ReadOnlySpan<byte> data, int length)
    {
        context.Open<KeyedHash>().BlockUpdate(data[..length]);
        return Success;
    }

    public static int HmacFinal(SafeHmacCtxHandle context, ref byte hash, ref int length) =>
        Finish(context.Open<KeyedHash>(), ref hash, ref length);

    public static int HmacCurrent(SafeHmacCtxHandle context, ref byte hash, ref int length) =>
        Finish(context.Open<KeyedHash>().Copy(), ref hash, ref length);

    public static int Pbkdf2(ReadOnlySpan<byte> password, ReadOnlySpan<byte> salt, int iterations, nint function, Span<byte> destination)
    {
        var generator = new Pkcs5S2ParametersGenerator(new HashFunction(function).Start());
        generator.Init(password, salt, iterations);
        byte[] key = ((KeyParameter)generator.GenerateDerivedMacParameters(checked(destination.Length * 8))).GetKey();
        key.CopyTo(destination);
        CryptographicOperations.ZeroMemory(key);
        return Success;
    }

    private static KeyedHash Start(nint function, ReadOnlySpan<byte> key) => new(new HashFunction(function), new KeyParameter(key));

    private static int Finish(KeyedHash state, ref byte hash, ref int length)
    {
        length = state.DoFinal(MemoryMarshal.CreateSpan(ref hash, length));
        return Success;
    }
}
