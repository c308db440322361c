using System.Runtime.InteropServices;
using CosmosKernel.Bcl.Native;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Bcl.Mapping;

/// <summary>Puts the class library's memory-mapped files on <see cref="MappedViews"/>, since no page of a volume can be mapped.</summary>
[Plug("Interop+Sys, System.IO.MemoryMappedFiles")]
internal static class MappingPlug
{
    private const int ProtectWrite = 2;
    private const int ProtectExecute = 4;
    private const int Shared = 1;

    public static nint MMap(nint address, ulong length, int protection, int flags, SafeFileHandle file, long offset)
    {
        if ((protection & ProtectExecute) != 0)
        {
            throw new PlatformNotSupportedException("A mapped file cannot be executed.");
        }

        nint view = MappedViews.Open(
            file.DangerousGetHandle(), offset, (long)length, (flags & Shared) != 0, (protection & ProtectWrite) != 0);
        GC.KeepAlive(file);
        return view;
    }

    /// <summary>
    /// It may run in a finalizer, so it does not throw. Those who must know that the bytes are stored flush the view first.
    /// </summary>
    public static int MUnmap(nint address, ulong length)
    {
        try
        {
            MappedViews.Close(address, Math.Max((long)length, 1));
            return 0;
        }
        catch (Exception error) when (error is IOException or OutOfMemoryException)
        {
            return -1;
        }
    }

    public static int MSync(nint address, ulong length, int flags)
    {
        MappedViews.Flush(address, (long)length);
        return 0;
    }

    /// <summary>The only advice is to keep a view from children, and they never get one.</summary>
    public static int MAdvise(nint address, ulong length, int advice) => 0;

    // On these two answers, the class library backs a map that has no file with one in /tmp.
    public static bool get_IsMemfdSupported() => false;

    public static SafeFileHandle ShmOpen(string name, int flags, int mode)
    {
        var none = new SafeFileHandle();
        Marshal.SetLastPInvokeError(Errors.NotSupported);
        return none;
    }
}
