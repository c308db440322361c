using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native that wait for descriptors. Asynchronous pipes and sockets stand on the event port.</summary>
internal static unsafe class ReadinessExports
{
    [Flags]
    internal enum SocketEvents
    {
        None = 0,
        Read = 0x1,
        Write = 0x2,
        Error = 0x10,
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Poll")]
    public static int Poll(PollRecord* records, uint count, int milliseconds, uint* triggered)
    {
        long result = Raw(ServiceCall.Poll, (long)records, count, milliseconds);
        *triggered = (uint)Math.Max(result, 0);
        return ToPortable(result);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CreateSocketEventPort")]
    public static int CreatePort(nint* port)
    {
        long result = Raw(ServiceCall.CreateEventPort);
        *port = (nint)Math.Max(result, None);
        return ToPortable(result);
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CloseSocketEventPort")]
    public static int ClosePort(nint port) => ToPortable(Raw(ServiceCall.Close, port));

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CreateSocketEventBuffer")]
    public static int CreateBuffer(int count, EventRecord** buffer)
    {
        *buffer = (EventRecord*)NativeBlocks.Allocate(count * sizeof(EventRecord));
        return *buffer == null ? ToPortable(-Errors.OutOfMemory) : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FreeSocketEventBuffer")]
    public static int FreeBuffer(EventRecord* buffer)
    {
        NativeMemory.Free(buffer);
        return 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_TryChangeSocketEventRegistration")]
    public static int Register(nint port, nint descriptor, SocketEvents current, SocketEvents wanted, nint tag)
    {
        Readiness reading = wanted.HasFlag(SocketEvents.Read) ? Readiness.Readable : Readiness.None;
        Readiness writing = wanted.HasFlag(SocketEvents.Write) ? Readiness.Writable : Readiness.None;
        return ToPortable(Raw(ServiceCall.WatchDescriptor, port, descriptor, (long)(reading | writing), tag));
    }

    /// <summary>An <see cref="EventRecord"/> is laid out as the class library's own, so only its bits are translated.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_WaitForSocketEvents")]
    public static int WaitForEvents(nint port, EventRecord* events, int* count)
    {
        long result = Await(ServiceCall.TakeEvents, port, (long)events, *count, None);
        *count = (int)Math.Max(result, 0);
        for (int index = 0; index < *count; index++)
        {
            events[index].Found = (int)Translate((Readiness)events[index].Found);
        }

        return ToPortable(result);
    }

    // A hang-up lets both a waiting read and a waiting write find out.
    private static SocketEvents Translate(Readiness found) =>
        ((found & (Readiness.Readable | Readiness.HungUp)) != 0 ? SocketEvents.Read : SocketEvents.None)
        | ((found & (Readiness.Writable | Readiness.HungUp)) != 0 ? SocketEvents.Write : SocketEvents.None)
        | (found.HasFlag(Readiness.Failed) ? SocketEvents.Error : SocketEvents.None);
}
