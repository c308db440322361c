using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native behind <see cref="FileSystemWatcher"/>.</summary>
internal static unsafe class WatchExports
{
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyInit")]
    public static nint CreateQueue() => (nint)Make(ServiceCall.CreateChangeQueue);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyAddWatch")]
    public static int Watch(nint queue, byte* path, uint mask) =>
        (int)Make(ServiceCall.WatchDirectory, queue, (long)path, Length(path), mask);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyRemoveWatch")]
    public static int Unwatch(nint queue, int watch) => (int)Make(ServiceCall.UnwatchDirectory, queue, watch);
}
