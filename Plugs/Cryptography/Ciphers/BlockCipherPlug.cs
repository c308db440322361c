using System.Runtime.InteropServices;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace CosmosKernel.Cryptography.Ciphers;

/// <summary>
/// AES, TripleDES, DES and RC2 in their plain modes; the class library does the padding. Where Linux has OpenSSL's description of a
/// cipher, we give the address of a function that makes it, so that only the ciphers which a program names are linked.
/// A context holds an <see cref="IBlockCipherMode"/>.
/// </summary>
[Plug(typeof(OpenSslFunctions))]
internal static unsafe class BlockCipherPlug
{
    public static nint EvpAes128Ecb() => Describe(&AesEcb);

    public static nint EvpAes192Ecb() => Describe(&AesEcb);

    public static nint EvpAes256Ecb() => Describe(&AesEcb);

    public static nint EvpAes128Cbc() => Describe(&AesCbc);

    public static nint EvpAes192Cbc() => Describe(&AesCbc);

    public static nint EvpAes256Cbc() => Describe(&AesCbc);

    public static nint EvpAes128Cfb8() => Describe(&AesCfb8);

    public static nint EvpAes192Cfb8() => Describe(&AesCfb8);

    public static nint EvpAes256Cfb8() => Describe(&AesCfb8);

    public static nint EvpAes128Cfb128() => Describe(&AesCfb128);

    public static nint EvpAes192Cfb128() => Describe(&AesCfb128);

    public static nint EvpAes256Cfb128() => Describe(&AesCfb128);

    public static nint EvpDes3Ecb() => Describe(&Ecb<DesEdeEngine>);

    public static nint EvpDes3Cbc() => Describe(&Cbc<DesEdeEngine>);

    public static nint EvpDes3Cfb8() => Describe(&Cfb8<DesEdeEngine>);

    public static nint EvpDes3Cfb64() => Describe(&Cfb64<DesEdeEngine>);

    public static nint EvpDesEcb() => Describe(&Ecb<DesEngine>);

    public static nint EvpDesCbc() => Describe(&Cbc<DesEngine>);

    public static nint EvpDesCfb8() => Describe(&Cfb8<DesEngine>);

    public static nint EvpRC2Ecb() => Describe(&Ecb<RC2Engine>);

    public static nint EvpRC2Cbc() => Describe(&Cbc<RC2Engine>);

    public static SafeEvpCipherCtxHandle EvpCipherCreate(nint description, ref byte key, int keyBits, ref byte iv, int encrypts)
    {
        IBlockCipherMode mode = ((delegate*<IBlockCipherMode>)description)();
        ICipherParameters parameters = new KeyParameter(MemoryMarshal.CreateReadOnlySpan(ref key, keyBits / 8));
        if (mode is not EcbBlockCipher)
        {
            parameters = new ParametersWithIV(parameters, MemoryMarshal.CreateReadOnlySpan(ref iv, mode.UnderlyingCipher.GetBlockSize()));
        }

        mode.Init(encrypts != 0, parameters);
        return new SafeEvpCipherCtxHandle().Holding(mode);
    }

    public static void EvpCipherDestroy(nint context) => Handles.Free(context);

    /// <summary>The class library only ever turns padding off.</summary>
    public static bool EvpCipherCtxSetPadding(SafeEvpCipherCtxHandle context, int padding) => padding == 0;

    public static bool EvpCipherUpdate(SafeEvpCipherCtxHandle context, Span<byte> output, out int written, ReadOnlySpan<byte> input)
    {
        IBlockCipherMode mode = context.Open<IBlockCipherMode>();
        int blockSize = mode.GetBlockSize();
        if (input.Length % blockSize != 0)
        {
            throw Failure.Of("The input is not a whole number of blocks.");
        }

        for (written = 0; written < input.Length; written += blockSize)
        {
            mode.ProcessBlock(input[written..], output[written..]);
        }

        return true;
    }

    /// <summary>Nothing is ever held back.</summary>
    public static bool EvpCipherFinalEx(SafeEvpCipherCtxHandle context, Span<byte> output, out int written)
    {
        written = 0;
        return true;
    }

    /// <summary>The class library passes the IV that the context was made with.</summary>
    public static bool EvpCipherReset(SafeEvpCipherCtxHandle context, ReadOnlySpan<byte> iv)
    {
        context.Open<IBlockCipherMode>().Reset();
        return true;
    }

    private static nint Describe(delegate*<IBlockCipherMode> create) => (nint)create;

    private static EcbBlockCipher AesEcb() => new(AesUtilities.CreateEngine());

    private static CbcBlockCipher AesCbc() => new(AesUtilities.CreateEngine());

    private static CfbBlockCipher AesCfb8() => new(AesUtilities.CreateEngine(), bitBlockSize: 8);

    private static CfbBlockCipher AesCfb128() => new(AesUtilities.CreateEngine(), bitBlockSize: 128);

    private static EcbBlockCipher Ecb<TEngine>()
        where TEngine : IBlockCipher, new() => new(new TEngine());

    private static CbcBlockCipher Cbc<TEngine>()
        where TEngine : IBlockCipher, new() => new(new TEngine());

    private static CfbBlockCipher Cfb8<TEngine>()
        where TEngine : IBlockCipher, new() => new(new TEngine(), bitBlockSize: 8);

    private static CfbBlockCipher Cfb64<TEngine>()
        where TEngine : IBlockCipher, new() => new(new TEngine(), bitBlockSize: 64);
}
