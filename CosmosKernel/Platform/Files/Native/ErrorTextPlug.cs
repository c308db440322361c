using CosmosKernel.Bcl.Native;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>Lets an <see cref="IOException"/> name the cause, such as the sector that failed, where a number alone would say "I/O error".</summary>
[Plug("Interop+Sys, System.Private.CoreLib")]
internal static class ErrorTextPlug
{
    public static string StrError(int platformErrno) => NativeErrors.TakeWords(platformErrno) ?? NativeErrors.StandardWords(platformErrno);
}
