using System.Numerics;

namespace CosmosKernel.Runtime.Memory;

/// <summary>
/// A general allocator, valid when zeroed, for one thread at a time. Small blocks are cut from chunks and merge with their free
/// neighbours; a free list for each size class finds one in constant time. A chunk that empties goes back, except for one spare.
/// A large block has pages of its own.
/// </summary>
internal unsafe struct Heap<TPages>
    where TPages : IPageSource
{
    public const ulong Alignment = 16;
    public const ulong ChunkSize = 256 * 1024;

    private const ulong LargeSize = 64 * 1024;
    private const ulong MaxSize = 1UL << 46;
    private const ulong HeaderSize = 16;
    private const ulong MinBlockSize = 32;

    // Four classes for each power of two.
    private const int ClassBits = 2;
    private const int Classes = 64;

    private fixed ulong _freeLists[Classes];
    private ulong _occupiedClasses;
    private Block* _spareChunk;

    private enum Kind : ulong
    {
        Free,
        Used,
        Large,

        /// <summary>No block, but the way from an aligned address back to the allocation that holds it.</summary>
        Offset,
    }

    /// <summary>How many bytes an allocation can hold.</summary>
    public static ulong UsableSize(void* memory)
    {
        Block* block = Block.Of(memory);
        return block->Kind == Kind.Offset ? UsableSize((byte*)memory - block->Size) - block->Size : block->Size - HeaderSize;
    }

    public void* Allocate(ulong size)
    {
        if (size > MaxSize)
        {
            return null;
        }

        size = Math.Max((size + HeaderSize + Alignment - 1) & ~(Alignment - 1), MinBlockSize);
        Block* block = size >= LargeSize ? MapLarge(Limits.RoundUpToPages(size)) : Cut(size);
        return block == null ? null : (byte*)block + HeaderSize;
    }

    /// <summary>The alignment is a power of two.</summary>
    public void* AllocateAligned(ulong size, ulong alignment)
    {
        if (alignment <= Alignment || size > MaxSize)
        {
            return Allocate(size);
        }

        var memory = (byte*)Allocate(size + alignment);
        if (memory == null)
        {
            return null;
        }

        ulong offset = alignment - ((ulong)memory & (alignment - 1));
        Block.Of(memory + offset)->Set(offset, Kind.Offset);
        return memory + offset;
    }

    /// <summary>Returns false for a block that is free already, as far as that can still be seen.</summary>
    public bool Free(void* memory)
    {
        Block* block = Block.Of(memory);
        switch (block->Kind)
        {
            case Kind.Offset:
                return Free((byte*)memory - block->Size);
            case Kind.Large:
                TPages.Unmap((byte*)block, block->Size);
                return true;
            case Kind.Used:
                Merge(block);
                return true;
            default:
                return false;
        }
    }

    private static int ClassOf(ulong size)
    {
        int power = BitOperations.Log2(size);
        return ((power - BitOperations.Log2(MinBlockSize)) << ClassBits) + (int)((size >> (power - ClassBits)) & ((1 << ClassBits) - 1));
    }

    private static Block* MapLarge(ulong size)
    {
        var block = (Block*)TPages.Map(size);
        if (block != null)
        {
            block->Set(size, Kind.Large);
        }

        return block;
    }

    private static Block* After(Block* block) => (Block*)((byte*)block + block->Size);

    private static void Resize(Block* block, ulong size, Kind kind)
    {
        block->Set(size, kind);
        After(block)->PreviousSize = size;
    }

    // One free block, and a used header at the end that stops merging.
    private static Block* MapChunk()
    {
        var block = (Block*)TPages.Map(ChunkSize);
        if (block != null)
        {
            block->PreviousSize = 0;
            Resize(block, ChunkSize - HeaderSize, Kind.Free);
            After(block)->Set(0, Kind.Used);
        }

        return block;
    }

    private Block* Cut(ulong size)
    {
        // Any block of a higher class is large enough; of this class, only some are.
        var block = (Block*)_freeLists[ClassOf(size)];
        ulong higherClasses = _occupiedClasses & (ulong.MaxValue << (ClassOf(size) + 1));
        if (block == null || block->Size < size)
        {
            block = higherClasses == 0 ? null : (Block*)_freeLists[BitOperations.TrailingZeroCount(higherClasses)];
        }

        if (block != null)
        {
            Unlink(block);
        }
        else if ((block = MapChunk()) == null)
        {
            return null;
        }

        _spareChunk = block == _spareChunk ? null : _spareChunk;
        ulong rest = block->Size - size;
        Resize(block, rest < MinBlockSize ? block->Size : size, Kind.Used);
        if (rest >= MinBlockSize)
        {
            Resize(After(block), rest, Kind.Free);
            Link(After(block));
        }

        return block;
    }

    private void Merge(Block* block)
    {
        ulong size = block->Size;
        block->Set(size, Kind.Free);
        if (After(block)->Kind == Kind.Free)
        {
            size += After(block)->Size;
            Unlink(After(block));
        }

        var previous = (Block*)((byte*)block - block->PreviousSize);
        if (previous != block && previous->Kind == Kind.Free)
        {
            size += previous->Size;
            Unlink(previous);
            block = previous;
        }

        bool isWholeChunk = size == ChunkSize - HeaderSize;
        if (isWholeChunk && _spareChunk != null)
        {
            TPages.Unmap((byte*)block, ChunkSize);
            return;
        }

        _spareChunk = isWholeChunk ? block : _spareChunk;
        Resize(block, size, Kind.Free);
        Link(block);
    }

    private void Link(Block* block)
    {
        int sizeClass = ClassOf(block->Size);
        block->PreviousFree = null;
        block->NextFree = (Block*)_freeLists[sizeClass];
        if (block->NextFree != null)
        {
            block->NextFree->PreviousFree = block;
        }

        _freeLists[sizeClass] = (ulong)block;
        _occupiedClasses |= 1UL << sizeClass;
    }

    private void Unlink(Block* block)
    {
        if (block->NextFree != null)
        {
            block->NextFree->PreviousFree = block->PreviousFree;
        }

        if (block->PreviousFree != null)
        {
            block->PreviousFree->NextFree = block->NextFree;
            return;
        }

        int sizeClass = ClassOf(block->Size);
        _freeLists[sizeClass] = (ulong)block->NextFree;
        _occupiedClasses &= block->NextFree == null ? ~(1UL << sizeClass) : ulong.MaxValue;
    }

    /// <summary>The header is the first two fields. The links exist only while the block is free.</summary>
    private struct Block
    {
        public ulong PreviousSize;
        private ulong _sizeAndKind;
        public Block* NextFree;
        public Block* PreviousFree;

        public readonly ulong Size => _sizeAndKind & ~(Alignment - 1);

        public readonly Kind Kind => (Kind)(_sizeAndKind & (Alignment - 1));

        public static Block* Of(void* memory) => (Block*)((byte*)memory - HeaderSize);

        public void Set(ulong size, Kind kind) => _sizeAndKind = size | (ulong)kind;
    }
}
