using System.Runtime.InteropServices;
using CosmosKernel.Core;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>Lets an <see cref="IOException"/> name the cause, such as the sector that failed, where a number alone would say "I/O error".</summary>
[Plug("Interop+Sys, System.Private.CoreLib")]
internal static unsafe partial class ErrorTextPlug
{
    private const int BufferSize = 256;

    public static string StrError(int platformErrno)
    {
        byte* buffer = stackalloc byte[BufferSize];
        return Errno.TakeMessage(platformErrno)
            ?? Marshal.PtrToStringUTF8(GetStandardText(platformErrno, buffer, BufferSize) is not 0 and nint text ? text : (nint)buffer)!;
    }

    [LibraryImport(NucleusGate.Library, EntryPoint = "SystemNative_StrErrorR")]
    private static partial nint GetStandardText(int number, byte* buffer, int capacity);
}
