using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>Gives the exports' C arguments their meaning in the kernel's own context.</summary>
internal static unsafe class NativeArguments
{
    public static FileContext Context => FileContext.Kernel;

    public static FileLease Lease(nint descriptor) => Context.Descriptors.Lease(descriptor);

    public static Span<byte> Text(byte* text) => new(text, MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text).Length);

    public static VirtualPath Resolve(byte* path) => Context.Resolve(Text(path));

    /// <summary>Writes a C string, or sets <c>errno</c> if it does not fit.</summary>
    public static bool TryWriteText(string text, byte* buffer, int capacity)
    {
        if (Encoding.UTF8.TryGetBytes(text + '\0', new Span<byte>(buffer, capacity), out _))
        {
            return true;
        }

        Errno.Set(FileError.BufferTooSmall);
        return false;
    }
}
