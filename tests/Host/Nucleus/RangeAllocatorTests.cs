using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Memory;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

public sealed unsafe class RangeAllocatorTests : IDisposable
{
    private const int Start = 1000, Size = 100, EntrySize = RangeAllocator.EntrySize;

    private readonly void* _storage = NativeMemory.Alloc(Size * EntrySize);

    public void Dispose() => NativeMemory.Free(_storage);

    [Fact]
    public void Ranges_agree_with_a_flag_for_each_address() =>
        Gen.Select(Gen.Bool, Gen.Int[0, Size - 1], Gen.Int[1, 12]).Array[1, 200].SampleSeeded(
        steps =>
        {
            var ranges = new RangeAllocator(Start, Start + Size, _storage, Size * EntrySize);
            bool[] taken = new bool[Size];
            foreach ((bool takes, int offset, int length) in steps)
            {
                bool isTaken = offset + length <= Size && !taken.AsSpan(offset, length).Contains(false);
                Assert.Equal(isTaken, ranges.IsTaken((ulong)(Start + offset), (ulong)length));
                if (takes)
                {
                    int lowest = taken.AsSpan().IndexOf(new bool[length]);
                    Assert.Equal(lowest < 0 ? 0 : (ulong)(Start + lowest), ranges.Take((ulong)length));
                    taken.AsSpan(Math.Max(lowest, 0), lowest < 0 ? 0 : length).Fill(true);
                }
                else if (isTaken)
                {
                    ranges.Give((ulong)(Start + offset), (ulong)length);
                    taken.AsSpan(offset, length).Clear();
                }
            }
        },
        count: 200);

    [Theory]
    [InlineData(Start - 1, 2ul)]
    [InlineData(Start + Size, 1ul)]
    [InlineData(Start, ulong.MaxValue)]
    [InlineData(ulong.MaxValue, Start + 2ul)]
    public void A_range_outside_or_around_the_end_of_addresses_is_not_taken(ulong start, ulong length)
    {
        var ranges = new RangeAllocator(Start, Start + Size, _storage, Size * EntrySize);
        ranges.Take(Size);
        Assert.False(ranges.IsTaken(start, length));
    }

    [Fact]
    public void A_hundred_thousand_holes_are_kept_and_merge_again()
    {
        const int Holes = 100_000;
        void* more = NativeMemory.Alloc(Holes * EntrySize);
        var ranges = new RangeAllocator(Start, Start + (4 * Holes), _storage, EntrySize);
        ranges.AddStorage(more, Holes * EntrySize);
        ranges.Take(2 * Holes);
        for (ulong hole = 0; hole < Holes; hole++)
        {
            ranges.Give(Start + (2 * hole), 1);
        }

        Assert.True(ranges.IsFull);
        for (ulong pair = 0; pair < Holes; pair++)
        {
            Assert.Equal(Start + (2 * Holes) + (2 * pair), ranges.Take(2));
        }

        ranges.Give(Start + (2 * Holes), 2 * Holes);
        for (ulong hole = 0; hole < Holes; hole++)
        {
            ranges.Give(Start + (2 * hole) + 1, 1);
        }

        Assert.Equal((ulong)Start, ranges.Take(4 * Holes));
        NativeMemory.Free(more);
    }

    [Fact]
    public void With_its_table_full_it_keeps_a_range_taken_until_that_can_merge()
    {
        var ranges = new RangeAllocator(Start, Start + Size, _storage, 2 * EntrySize);
        ranges.Take(10);
        ranges.Give(Start, 1);
        ranges.Give(Start + 2, 1);
        Assert.True(ranges.IsTaken(Start + 2, 1));
        ranges.Give(Start + 1, 9);
        Assert.Equal((ulong)Start, ranges.Take(Size));
    }
}
