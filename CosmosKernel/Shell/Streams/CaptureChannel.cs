using System.Buffers;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Streams;

/// <summary>Gathers the output of <c>$(…)</c>. When there is no room for more, it acts like a pipe whose reader has gone.</summary>
internal sealed class CaptureChannel(MemoryBudget memory) : Channel
{
    private const int Largest = 64 * 1024 * 1024;

    /// <summary>A larger buffer, the copy that is taken, and that as text.</summary>
    private const int CostPerByte = 6;

    private readonly Lock _lock = new();
    private ArrayBufferWriter<byte>? _bytes = new();

    public override int Read(Span<byte> buffer, CancellationToken cancellation) => 0;

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (_bytes is not null && bytes.Length > _bytes.FreeCapacity && !HasRoom((long)_bytes.WrittenCount + bytes.Length))
            {
                _bytes = null;
            }

            IsBroken = _bytes is null;
            (_bytes ?? throw new BrokenPipeException()).Write(bytes);
        }
    }

    /// <summary>Returns null if not all could be held. A job that writes later finds the pipe broken.</summary>
    public byte[]? TryTake()
    {
        lock (_lock)
        {
            byte[]? taken = _bytes?.WrittenSpan.ToArray();
            _bytes = null;
            return taken;
        }
    }

    private bool HasRoom(long length) => length <= Largest && memory.HasRoomFor(length * CostPerByte);
}
