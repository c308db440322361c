using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Libc;

/// <summary>
/// What packages import from <c>libc</c> to use descriptors. The build binds the import of a name to <c>libc_</c> and that name.
/// </summary>
internal static unsafe class DescriptorFunctions
{
    [UnmanagedCallersOnly(EntryPoint = "libc_read")]
    public static long Read(int descriptor, byte* buffer, int length) => Make(ServiceCall.Read, descriptor, (long)buffer, length, None);

    /// <summary>
    /// The length is 32 bits here, since many packages declare it so, and leave the upper half of its register to chance.
    /// </summary>
    [UnmanagedCallersOnly(EntryPoint = "libc_write")]
    public static long Write(int descriptor, byte* bytes, int length) => Make(ServiceCall.Write, descriptor, (long)bytes, length, None);

    [UnmanagedCallersOnly(EntryPoint = "libc_close")]
    public static int Close(int descriptor) => (int)Make(ServiceCall.Close, descriptor);

    [UnmanagedCallersOnly(EntryPoint = "libc_dup")]
    public static int Duplicate(int descriptor) => (int)Make(ServiceCall.Duplicate, descriptor);

    [UnmanagedCallersOnly(EntryPoint = "libc_pipe")]
    public static int CreatePipe(int* descriptors) => (int)Make(ServiceCall.CreatePipe, (long)descriptors);

    [UnmanagedCallersOnly(EntryPoint = "libc_poll")]
    public static int Poll(PollRecord* records, uint count, int milliseconds) =>
        (int)Make(ServiceCall.Poll, (long)records, count, Math.Max(milliseconds, None));

    [UnmanagedCallersOnly(EntryPoint = "libc_kill")]
    public static int Kill(int process, int signal) => (int)Make(ServiceCall.SendSignal, process, signal);
}
