using System.Runtime.InteropServices;
using CosmosKernel.Runtime.Memory;
using CsCheck;

namespace CosmosKernel.Tests.Host.Runtime;

public sealed unsafe class HeapTests : IDisposable
{
    private const ulong Chunk = 256 * 1024;

    // The tests of one class run one at a time.
    private static readonly Dictionary<nint, ulong> Mapped = [];
    private static bool s_isExhausted;

    private Heap<Pages> _heap;

    public void Dispose()
    {
        Mapped.Keys.ToList().ForEach(start => Pages.Unmap((byte*)start, Mapped[start]));
        s_isExhausted = false;
    }

    [Fact]
    public void Blocks_are_aligned_keep_their_contents_and_all_come_back() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 1 << 17], Gen.Int[0, 14], Gen.Int[0, 13]).Array[1, 400].SampleSeeded(
            steps =>
            {
                List<(nint Start, int Size, byte Mark)> live = [];
                foreach ((int step, int number, int shrink, int alignmentBits) in steps)
                {
                    if (step == 0 && live.Count > 0)
                    {
                        CheckAndFree(live[number % live.Count]);
                        live.RemoveAt(number % live.Count);
                        continue;
                    }

                    ulong size = (ulong)(number >> shrink), alignment = step == 1 ? 1UL << alignmentBits : 16;
                    void* memory = _heap.AllocateAligned(size, alignment);
                    Assert.Equal(0ul, (ulong)memory % Math.Max(alignment, 16));
                    Assert.InRange(Heap<Pages>.UsableSize(memory), size, size + alignment + 4096);
                    live.Add(((nint)memory, (int)Heap<Pages>.UsableSize(memory), (byte)number));
                    new Span<byte>(memory, live[^1].Size).Fill(live[^1].Mark);
                }

                live.ForEach(CheckAndFree);
                Assert.InRange(Mapped.Values.Sum(length => (long)length), 0, (long)Chunk);
            },
            count: 150);

    [Fact]
    public void Freed_neighbours_merge_into_room_for_a_larger_block()
    {
        nint[] blocks = [.. Enumerable.Range(0, 250).Select(_ => (nint)_heap.Allocate(1000))];
        foreach (int index in Enumerable.Range(10, 70).OrderBy(index => index % 2))
        {
            _heap.Free((void*)blocks[index]);
        }

        Assert.Equal(blocks[10], (nint)_heap.Allocate(50_000));
        Assert.Single(Mapped);
    }

    [Fact]
    public void A_second_free_is_noticed()
    {
        void* first = _heap.Allocate(10), second = _heap.Allocate(10), aligned = _heap.AllocateAligned(10, 256);
        Assert.Equal([true, true, true], [_heap.Free(first), _heap.Free(second), _heap.Free(aligned)]);
        Assert.Equal([false, false, false], [_heap.Free(first), _heap.Free(second), _heap.Free(aligned)]);
    }

    [Fact]
    public void Too_much_is_refused_and_the_heap_goes_on()
    {
        Assert.True(_heap.Allocate(ulong.MaxValue) == null && _heap.AllocateAligned(ulong.MaxValue - 8, 64) == null && _heap.AllocateAligned(8, 1UL << 63) == null);
        s_isExhausted = true;
        Assert.True(_heap.Allocate(8) == null && _heap.Allocate(Chunk) == null && _heap.AllocateAligned(8, 64) == null);
        s_isExhausted = false;
        Assert.True(_heap.Allocate(8) != null);
    }

    private void CheckAndFree((nint Start, int Size, byte Mark) block)
    {
        Assert.Equal(-1, new Span<byte>((void*)block.Start, block.Size).IndexOfAnyExcept(block.Mark));
        Assert.True(_heap.Free((void*)block.Start));
    }

    private readonly struct Pages : IPageSource
    {
        public static byte* Map(ulong length)
        {
            if (s_isExhausted)
            {
                return null;
            }

            Assert.Equal(0ul, length % 4096);
            void* start = NativeMemory.AlignedAlloc((nuint)length, 4096);
            NativeMemory.Fill(start, (nuint)length, 0xAB);
            Mapped.Add((nint)start, length);
            return (byte*)start;
        }

        public static void Unmap(byte* start, ulong length)
        {
            Assert.True(Mapped.Remove((nint)start, out ulong mapped));
            Assert.Equal(mapped, length);
            NativeMemory.AlignedFree(start);
        }
    }
}
