using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;
using IL2CPU.API.Attribs;

namespace CosmosKernel.UserKit.Plugs;

/// <summary>Lets an <see cref="IOException"/> give the kernel's own words for a failure.</summary>
[Plug("Interop+Sys, System.Private.CoreLib")]
internal static unsafe class ErrorTextPlug
{
    private const int Capacity = 512;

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
