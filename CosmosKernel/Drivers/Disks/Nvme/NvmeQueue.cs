using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A submission queue and its completion queue (NVMe 1.4, section 4.1), with one command in them at a time.</summary>
/// <param name="memory">Two pages.</param>
/// <param name="doorbells">The submission queue's, and in the second half the completion queue's.</param>
/// <param name="depth">The entries of each.</param>
internal sealed class NvmeQueue(MemoryRange memory, MemoryRange doorbells, int depth)
{
    public const int MemorySize = 2 * NvmeController.PageSize;

    private const int CompletionSize = 16;
    private const int StatusOffset = 14;
    private const int Phase = 1;

    /// <summary>The code and its type, without the hints on whether to retry.</summary>
    private const int StatusMask = 0x7FF;

    // The interrupt's thread takes completions too, since only that lets a pin fall.
    private readonly Lock _lock = new();
    private int _tail;
    private int _head;
    private int _phase = Phase;
    private int? _status;

    public MemoryRange Submissions { get; } = memory.Slice(0, NvmeController.PageSize);

    public MemoryRange Completions { get; } = memory.Slice(NvmeController.PageSize, NvmeController.PageSize);

    /// <summary>As the controller is told its size.</summary>
    public uint LastIndex => (uint)depth - 1;

    /// <summary>The controller must be off.</summary>
    public void Clear()
    {
        lock (_lock)
        {
            memory.Bytes.Clear();
            _tail = 0;
            _head = 0;
            _phase = Phase;
        }
    }

    public void Submit(NvmeCommand command)
    {
        lock (_lock)
        {
            _status = null;
            command.Id = (ushort)_tail;
            MemoryMarshal.Write(Submissions.Bytes[(_tail * NvmeCommand.Size)..], command);
            _tail = (_tail + 1) % depth;
            doorbells.Write32(0, (uint)_tail);
        }
    }

    /// <summary>The status of the last command, of which 0 is success, or null while it runs.</summary>
    public int? Collect()
    {
        lock (_lock)
        {
            int word = Completions.Read16((_head * CompletionSize) + StatusOffset);
            if ((word & Phase) == _phase)
            {
                _status = (word >> 1) & StatusMask;
                _head = (_head + 1) % depth;
                _phase ^= _head == 0 ? Phase : 0;
                doorbells.Write32(doorbells.Length / 2, (uint)_head);
            }

            return _status;
        }
    }
}
