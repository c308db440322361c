using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>The file functions of System.Native that have nothing behind them here. Each fails and says so.</summary>
internal static unsafe class UnsupportedExports
{
    private const string NoLinks = "Links are not supported";
    private const string NoWatching = "Watching for changes to files is not supported";

    /// <summary>On this answer the class library copies the file.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Link")]
    public static int Link(byte* source, byte* link) => Refuse(NoLinks);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_SymLink")]
    public static int SymLink(byte* target, byte* link) => Refuse(NoLinks);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Poll")]
    public static int Poll(void* events, uint count, int milliseconds, uint* triggered) => Refuse("Descriptors always block, and cannot be polled");

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyInit")]
    public static nint INotifyInit() => Refuse(NoWatching);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyAddWatch")]
    public static int INotifyAddWatch(nint descriptor, byte* path, uint mask) => Refuse(NoWatching);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_INotifyRemoveWatch")]
    public static int INotifyRemoveWatch(nint descriptor, int watch) => Refuse(NoWatching);

    private static int Refuse(string reason) => Errno.Set(FileError.NotSupported, reason);
}
