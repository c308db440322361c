using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Files;

/// <summary>
/// Lets an <see cref="IOException"/> name the cause, such as the sector that failed, where a number would say "I/O error".
/// </summary>
[Plug("Interop+Sys, System.Private.CoreLib")]
internal static unsafe class ErrorTextPlug
{
    private const int Capacity = 2048;

    public static string StrError(int platformErrno)
    {
        if (NativeErrors.TakeWords(platformErrno) is { } words)
        {
            return words;
        }

        byte* text = stackalloc byte[Capacity];
        long length = SystemCall.Raw(ServiceCall.GetErrorText, platformErrno, (long)text, Capacity);
        return length > 0 ? Encoding.UTF8.GetString(text, (int)length) : NativeErrors.StandardWords(platformErrno);
    }
}
