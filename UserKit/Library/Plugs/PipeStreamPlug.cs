using System.IO.Pipes;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using IL2CPU.API.Attribs;

namespace CosmosKernel.UserKit.Plugs;

/// <summary>On Unix the class library reads and writes a pipe through a socket. Here a pipe is a descriptor that blocks.</summary>
[Plug(typeof(PipeStream))]
internal static unsafe class PipeStreamPlug
{
    public static int ReadCore(PipeStream pipe, Span<byte> buffer) => Transfer(ServiceCall.Read, pipe, buffer);

    public static void WriteCore(PipeStream pipe, ReadOnlySpan<byte> buffer) => Transfer(ServiceCall.Write, pipe, buffer);

    public static ValueTask<int> ReadAsyncCore(PipeStream pipe, Memory<byte> destination, CancellationToken cancellationToken) =>
        new(Block(() => ReadCore(pipe, destination.Span), cancellationToken));

    public static Task WriteAsyncCore(PipeStream pipe, ReadOnlyMemory<byte> source, CancellationToken cancellationToken) =>
        Block(() => Transfer(ServiceCall.Write, pipe, source.Span), cancellationToken);

    // A thread of its own, so that waiting pipes cannot use up the pool.
    private static Task<int> Block(Func<int> transfer, CancellationToken cancellation) =>
        Task.Factory.StartNew(transfer, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static int Transfer(ServiceCall call, PipeStream pipe, ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            long result = SystemCall.Raw(call, pipe.SafePipeHandle.DangerousGetHandle(), (long)start, bytes.Length, SystemCall.None);
            GC.KeepAlive(pipe);
            return result >= 0 ? (int)result : throw new IOException(Marshal.GetPInvokeErrorMessage((int)-result), (int)-result);
        }
    }
}
