using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;

namespace CosmosKernel.Processes.Streams;

/// <summary>For kernel code that holds an <see cref="OpenFile"/> with no descriptor, as the shell does with its pipes.</summary>
internal static class BlockingUse
{
    /// <summary>Waits for at least one byte, and returns a result.</summary>
    public static long ReadOrWait(this OpenFile file, Span<byte> buffer, CancellationToken cancellation) =>
        Transfer(file, new CallerBuffer(buffer), FileAccess.Read, cancellation);

    /// <summary>Writes all of the bytes. Returns false if the reader has gone.</summary>
    public static bool TryWriteAll(this OpenFile file, ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        while (!bytes.IsEmpty)
        {
            long count = Transfer(file, CallerBuffer.Of(bytes), FileAccess.Write, cancellation);
            if (count < 0)
            {
                return false;
            }

            bytes = bytes[(int)count..];
        }

        return true;
    }

    private static long Transfer(OpenFile file, CallerBuffer buffer, FileAccess direction, CancellationToken cancellation)
    {
        BlockedThread? waiter = null;
        try
        {
            long result;
            while ((result = direction == FileAccess.Read ? file.Read(buffer) : file.Write(buffer)) == Results.WouldBlock)
            {
                waiter ??= BlockedThread.Rent();
                waiter.Watch(file);
                waiter.Pause(cancellation);
            }

            return result;
        }
        finally
        {
            waiter?.Return();
        }
    }
}
