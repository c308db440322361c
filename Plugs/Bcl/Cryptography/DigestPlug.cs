using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Cryptography;

/// <summary>Stands in for OpenSSL's digest functions, so that <see cref="SHA256"/> and <see cref="IncrementalHash"/> work. SHA-256 is the only algorithm.</summary>
[Plug("Interop+Crypto, System.Security.Cryptography")]
internal static unsafe class DigestPlug
{
    private const int Success = 1;
    private const nint Sha256 = 1;

    public static void Cctor([FieldAccess(Name = "EVP_MAX_MD_SIZE")] ref int largestHash) => largestHash = Sha256State.HashSize;

    public static bool HashAlgorithmSupported(string name) => name == nameof(SHA256);

    public static nint HashAlgorithmToEvp(string name) =>
        HashAlgorithmSupported(name) ? Sha256 : throw new PlatformNotSupportedException($"{name} is not supported. The only hash algorithm is SHA256.");

    public static int EvpMdSize(nint algorithm) => Sha256State.HashSize;

    public static int EvpDigestOneShot(nint algorithm, byte* source, int length, byte* hash, uint* hashLength)
    {
        var state = new Sha256State();
        state.Append(new ReadOnlySpan<byte>(source, length));
        state.GetHash(new Span<byte>(hash, (int)*hashLength));
        *hashLength = Sha256State.HashSize;
        return Success;
    }

    public static SafeHandle EvpMdCtxCreate(nint algorithm) => Hold(new Sha256State());

    public static SafeHandle EvpMdCtxCopyEx(SafeHandle context)
    {
        using var lease = new Lease(context);
        return Hold(lease.State);
    }

    public static void EvpMdCtxDestroy(nint context) => NativeMemory.Free((void*)context);

    public static int EvpDigestReset(SafeHandle context, nint algorithm)
    {
        using var lease = new Lease(context);
        lease.State = new Sha256State();
        return Success;
    }

    public static int EvpDigestUpdate(SafeHandle context, ReadOnlySpan<byte> data, int length)
    {
        using var lease = new Lease(context);
        lease.State.Append(data[..length]);
        return Success;
    }

    public static int EvpDigestCurrent(SafeHandle context, ref byte hash, ref uint hashLength)
    {
        using var lease = new Lease(context);
        lease.State.GetHash(MemoryMarshal.CreateSpan(ref hash, (int)hashLength));
        hashLength = Sha256State.HashSize;
        return Success;
    }

    public static int EvpDigestFinalEx(SafeHandle context, ref byte hash, ref uint hashLength) => EvpDigestCurrent(context, ref hash, ref hashLength);

    /// <summary>Follows a failed call. None of the above fails that way, but the class library's own would import OpenSSL's error queue.</summary>
    public static Exception CreateOpenSslCryptographicException() => new CryptographicException();

    private static SafeHandle Hold(in Sha256State state)
    {
        var handle = (SafeHandle)NewContextHandle();
        var copy = (Sha256State*)NativeMemory.Alloc((nuint)sizeof(Sha256State));
        *copy = state;
        Marshal.InitHandle(handle, (nint)copy);
        return handle;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType("Microsoft.Win32.SafeHandles.SafeEvpMdCtxHandle, System.Security.Cryptography")]
    private static extern object NewContextHandle();

    /// <summary>Keeps a context from being freed while it is in use, as a P/Invoke would.</summary>
    private readonly ref struct Lease
    {
        private readonly SafeHandle _context;

        public Lease(SafeHandle context)
        {
            bool isHeld = false;
            context.DangerousAddRef(ref isHeld);
            _context = context;
        }

        public ref Sha256State State => ref *(Sha256State*)_context.DangerousGetHandle();

        public void Dispose() => _context.DangerousRelease();
    }
}
