using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>Packets, each with a note, one after another in a chunk that is returned when the queue is empty.</summary>
internal unsafe struct PacketQueue<TNote>
    where TNote : unmanaged
{
    private Chunk _chunk;
    private int _head;
    private int _tail;

    /// <summary>A queue that starts in a given chunk.</summary>
    public PacketQueue(Chunk chunk) => _chunk = chunk;

    public readonly bool IsEmpty => _head == _tail;

    /// <summary>The bytes queued, with their overhead.</summary>
    public readonly int Size => _tail - _head;

    public static int SizeOf(int length) => (sizeof(Prefix) + length + sizeof(long) - 1) & -sizeof(long);

    /// <summary>Adds a packet and gives the room for its bytes. An empty queue takes any packet, whatever its limit.</summary>
    public bool TryAdd(int length, TNote note, int limit, BufferPool pool, ISocketOwner? payer, out Span<byte> bytes)
    {
        int size = SizeOf(length);
        bool isOverLimit = !IsEmpty && Size + size > limit;
        if (isOverLimit || (_tail + size > _chunk.Size && !TryMove(Size + size, pool, payer)))
        {
            bytes = default;
            return false;
        }

        Span<byte> record = _chunk.Bytes.Slice(_tail, size);
        MemoryMarshal.AsRef<Prefix>(record) = new(length, note);
        bytes = record.Slice(sizeof(Prefix), length);
        _tail += size;
        return true;
    }

    public readonly Span<byte> Peek(out TNote note)
    {
        Span<byte> record = _chunk.Bytes[_head.._tail];
        ref Prefix prefix = ref MemoryMarshal.AsRef<Prefix>(record);
        note = prefix.Note;
        return record.Slice(sizeof(Prefix), prefix.Length);
    }

    public void Remove(BufferPool pool)
    {
        _head += SizeOf(Peek(out _).Length);
        if (IsEmpty)
        {
            Clear(pool);
        }
    }

    public void Clear(BufferPool pool)
    {
        pool.Return(ref _chunk);
        _head = 0;
        _tail = 0;
    }

    private bool TryMove(int needed, BufferPool pool, ISocketOwner? payer)
    {
        // The slack keeps a queue that stays full from moving for each packet.
        int size = BufferPool.SizeFor(needed + (Size >> 3));
        if (size > BufferPool.LargestSize || !pool.TryTake(size, payer, out Chunk next))
        {
            return false;
        }

        _chunk.Bytes[_head.._tail].CopyTo(next.Bytes);
        pool.Return(ref _chunk);
        _chunk = next;
        _tail -= _head;
        _head = 0;
        return true;
    }

    private readonly record struct Prefix(int Length, TNote Note);
}
