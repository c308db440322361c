using System.Runtime.InteropServices;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Utilities;

namespace CosmosKernel.Cryptography.Hashes;

/// <summary>Hashes and SHAKE. A context holds an <see cref="IDigest"/>.</summary>
[Plug(typeof(OpenSslFunctions))]
internal static unsafe class DigestPlug
{
    private const int Success = 1;

    public static bool HashAlgorithmSupported(string name) => HashFunction.Named(name).Number != 0;

    public static nint HashAlgorithmToEvp(string name) => HashFunction.Named(name).Number;

    public static int EvpMdSize(nint function) => new HashFunction(function).Size;

    public static int EvpDigestOneShot(nint function, byte* source, int length, byte* hash, uint* hashLength)
    {
        IDigest digest = new HashFunction(function).Start();
        digest.BlockUpdate(new ReadOnlySpan<byte>(source, length));
        *hashLength = (uint)digest.DoFinal(new Span<byte>(hash, (int)*hashLength));
        return Success;
    }

    public static SafeEvpMdCtxHandle EvpMdCtxCreate(nint function) => new SafeEvpMdCtxHandle().Holding(new HashFunction(function).Start());

    public static SafeEvpMdCtxHandle EvpMdCtxCopyEx(SafeEvpMdCtxHandle context) => new SafeEvpMdCtxHandle().Holding(Copy(context));

    public static void EvpMdCtxDestroy(nint context) => Handles.Free(context);

    public static int EvpDigestReset(SafeEvpMdCtxHandle context, nint function)
    {
        context.Open<IDigest>().Reset();
        return Success;
    }

    public static int EvpDigestUpdate(SafeEvpMdCtxHandle context, ReadOnlySpan<byte> data, int length)
    {
        context.Open<IDigest>().BlockUpdate(data[..length]);
        return Success;
    }

    public static int EvpDigestCurrent(SafeEvpMdCtxHandle context, ref byte hash, ref uint hashLength) =>
        Finish((IDigest)Copy(context), ref hash, ref hashLength);

    public static int EvpDigestFinalEx(SafeEvpMdCtxHandle context, ref byte hash, ref uint hashLength) =>
        Finish(context.Open<IDigest>(), ref hash, ref hashLength);

    public static int EvpDigestXOFOneShot(nint function, ReadOnlySpan<byte> source, Span<byte> destination)
    {
        var shake = (IXof)new HashFunction(function).Start();
        shake.BlockUpdate(source);
        return Squeeze(shake, destination);
    }

    public static int EvpDigestFinalXOF(SafeEvpMdCtxHandle context, Span<byte> destination) => Squeeze(context.Open<IXof>(), destination);

    public static int EvpDigestCurrentXOF(SafeEvpMdCtxHandle context, Span<byte> destination) => Squeeze((IXof)Copy(context), destination);

    public static int EvpDigestSqueeze(SafeEvpMdCtxHandle context, Span<byte> destination) => Squeeze(context.Open<IXof>(), destination);

    private static IMemoable Copy(SafeEvpMdCtxHandle context) => context.Open<IMemoable>().Copy();

    private static int Finish(IDigest digest, ref byte hash, ref uint hashLength)
    {
        hashLength = (uint)digest.DoFinal(MemoryMarshal.CreateSpan(ref hash, (int)hashLength));
        return Success;
    }

    private static int Squeeze(IXof shake, Span<byte> destination)
    {
        shake.Output(destination);
        return Success;
    }
}
