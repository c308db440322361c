using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native that stand for <c>fcntl</c>.</summary>
internal static unsafe class DescriptorOptionExports
{
    private const int CloseOnExec = 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlGetFD")]
    public static int GetFlags(nint descriptor)
    {
        long result = GetOption(descriptor, DescriptorOption.Inheritable, out long isInheritable);
        int flags = isInheritable != 0 ? 0 : CloseOnExec;
        return result < 0 ? Fail((int)-result) : flags;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlSetFD")]
    public static int SetFlags(nint descriptor, int flags) =>
        (int)Make(ServiceCall.SetOption, descriptor, (long)DescriptorOption.Inheritable, flags == 0 ? 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlGetIsNonBlocking")]
    public static int GetIsNonBlocking(nint descriptor, int* isNonBlocking)
    {
        long result = GetOption(descriptor, DescriptorOption.NonBlocking, out long value);
        *isNonBlocking = (int)value;
        return result < 0 ? Fail((int)-result) : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlSetIsNonBlocking")]
    public static int SetIsNonBlocking(nint descriptor, int isNonBlocking) =>
        (int)Make(ServiceCall.SetOption, descriptor, (long)DescriptorOption.NonBlocking, isNonBlocking);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlCanGetSetPipeSz")]
    public static int CanSizePipes() => 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlGetPipeSz")]
    public static int GetPipeSize(nint descriptor)
    {
        long result = GetOption(descriptor, DescriptorOption.Capacity, out long size);
        return result < 0 ? Fail((int)-result) : (int)size;
    }

    /// <summary>Every pipe has the same size. As on Linux, the result is the size that it has now.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FcntlSetPipeSz")]
    public static int SetPipeSize(nint descriptor, int wanted)
    {
        long result = GetOption(descriptor, DescriptorOption.Capacity, out long size);
        if (result < 0)
        {
            return Fail((int)-result);
        }

        return wanted <= size ? (int)size : NativeErrors.Refuse("A pipe cannot be made larger");
    }
}
