using System.Numerics;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

internal enum BufferUse
{
    Other,

    /// <summary>What a stream has yet to deliver.</summary>
    Sending,

    /// <summary>Outside the limit. Its user has a small bound of its own, and its work frees other buffers.</summary>
    Loopback,
}

/// <summary>Native memory from the pool, and who has been charged for it. The default is none.</summary>
internal unsafe struct Chunk
{
    public byte* Start;
    public int Size;
    public BufferUse Use;
    public ISocketOwner? Payer;

    public readonly Span<byte> Bytes => new(Start, Size);

    /// <summary>Refunds the payer, and charges <paramref name="payer"/> if it can pay.</summary>
    public void ChangePayer(ISocketOwner? payer)
    {
        Payer?.Refund(Size);
        Payer = Size != 0 && payer is not null && payer.TryCharge(Size) ? payer : null;
    }
}

/// <summary>
/// All the stack's buffers, in powers of two, under one limit. Large ones are refused first, so that a few bulk transfers cannot starve
/// the rest. Neither senders nor the others get all of it, since each may be waiting for the other. Returned chunks are kept for reuse,
/// and freed once they have lain unused for a while.
/// </summary>
internal sealed unsafe class BufferPool(NetworkStack stack, long limit) : Timed
{
    public const int SmallestSize = 2 << 10;
    public const int LargestSize = 4 << 20;

    private const int SmallSize = 4 << 10;
    private const int MediumSize = 64 << 10;
    private const int SpareForLoopback = 1 << 20;
    private const long TrimInterval = 2 * Time.Second;

    private readonly Shelf[] _shelves = new Shelf[BitOperations.Log2(LargestSize) + 1];
    private readonly long _spareLimit = Math.Max(limit / 4, SpareForLoopback);
    private readonly long[] _bytesByUse = new long[(int)BufferUse.Loopback + 1];

    public long BytesInUse => _bytesByUse[(int)BufferUse.Other] + _bytesByUse[(int)BufferUse.Sending];

    public long SpareBytes { get; private set; }

    public static int SizeFor(int bytes) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(bytes, SmallestSize));

    /// <summary><paramref name="size"/> comes from <see cref="SizeFor"/>.</summary>
    public bool TryTake(int size, ISocketOwner? payer, out Chunk chunk, BufferUse use = BufferUse.Other)
    {
        chunk = default;
        if (!Allows(size, use) || (payer is not null && !payer.TryCharge(size)))
        {
            return false;
        }

        ref Shelf shelf = ref _shelves[BitOperations.Log2((uint)size)];
        chunk.Start = shelf.Count > 0 ? Pop(ref shelf, size) : Allocate(size);
        if (chunk.Start is null)
        {
            payer?.Refund(size);
            return false;
        }

        chunk.Size = size;
        chunk.Use = use;
        chunk.Payer = payer;
        _bytesByUse[(int)use] += size;
        return true;
    }

    public void Return(ref Chunk chunk)
    {
        int size = chunk.Size;
        if (size == 0)
        {
            return;
        }

        chunk.Payer?.Refund(size);
        _bytesByUse[(int)chunk.Use] -= size;
        if (SpareBytes + size > _spareLimit)
        {
            NativeMemory.Free(chunk.Start);
        }
        else
        {
            Push(chunk.Start, size);
        }

        chunk = default;
    }

    public override void OnTimer(long now)
    {
        for (int index = 0; index < _shelves.Length; index++)
        {
            ref Shelf shelf = ref _shelves[index];
            for (int unused = shelf.LowestCount; unused > 0; unused--)
            {
                NativeMemory.Free(Pop(ref shelf, 1 << index));
            }

            shelf.LowestCount = shelf.Count;
        }

        if (SpareBytes > 0)
        {
            stack.Timers.CallBy(this, now + TrimInterval);
        }
    }

    private static byte* Allocate(int size)
    {
        try
        {
            return (byte*)NativeMemory.Alloc((nuint)size);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    private bool Allows(int size, BufferUse use)
    {
        long most = limit - (limit >> 3);
        long share = size switch
        {
            <= SmallSize => limit,
            <= MediumSize => most,
            _ => limit >> 1,
        };
        return use == BufferUse.Loopback || (BytesInUse + size <= share && _bytesByUse[(int)use] + size <= most);
    }

    private void Push(byte* start, int size)
    {
        ref Shelf shelf = ref _shelves[BitOperations.Log2((uint)size)];
        *(byte**)start = shelf.First;
        shelf.First = start;
        shelf.Count++;
        SpareBytes += size;
        if (Due == Time.Never)
        {
            stack.Timers.CallBy(this, stack.Now + TrimInterval);
        }
    }

    private byte* Pop(ref Shelf shelf, int size)
    {
        byte* start = shelf.First;
        shelf.First = *(byte**)start;
        shelf.Count--;
        shelf.LowestCount = Math.Min(shelf.LowestCount, shelf.Count);
        SpareBytes -= size;
        return start;
    }

    /// <summary>The spare chunks of one size. Each begins with a pointer to the next.</summary>
    private struct Shelf
    {
        public byte* First;
        public int Count;
        public int LowestCount;
    }
}
