using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Memory;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

public sealed unsafe class FrameAllocatorTests : IDisposable
{
    private const ulong Page = 4096, FourGigabytes = 1UL << 32, Limit = FourGigabytes + (100 * Page);

    private readonly ulong* _bits = (ulong*)NativeMemory.AllocZeroed((nuint)FrameAllocator.BitmapSize(Limit));

    public void Dispose() => NativeMemory.Free(_bits);

    [Fact]
    public void High_frames_go_first_and_never_into_a_low_run()
    {
        var frames = new FrameAllocator(_bits, Limit);
        frames.AddRange(FourGigabytes - (2 * Page), Limit);
        Assert.Equal((102, 100), (frames.FreeFrames, frames.FreeHighFrames));
        Assert.Equal((Limit - Page, 0ul, FourGigabytes - (2 * Page)), (frames.Allocate(), frames.AllocateLowRun(3 * Page), frames.AllocateLowRun(2 * Page)));
        Assert.Equal((99, 99), (frames.FreeFrames, frames.FreeHighFrames));
    }

    [Fact]
    public void Frames_agree_with_a_set()
    {
        const ulong Small = 300 * Page;
        Gen.Select(Gen.Int[0, 4], Gen.ULong[0, Small], Gen.ULong[0, 150 * Page]).Array[1, 60].SampleSeeded(
            steps =>
            {
                NativeMemory.Clear(_bits, (nuint)FrameAllocator.BitmapSize(Small));
                var frames = new FrameAllocator(_bits, Small);
                SortedSet<ulong> free = [];
                ulong[] all = [.. Enumerable.Range(1, (int)(Small / Page) - 1).Select(frame => (ulong)frame * Page)];
                foreach ((int step, ulong start, ulong length) in steps)
                {
                    ulong end = Math.Min(start + length + 1, Small), frame = all[start % (ulong)all.Length];
                    switch (step)
                    {
                        case 0:
                            frames.AddRange(start, end);
                            free.UnionWith(all.Where(each => each >= start && each + Page <= end));
                            break;
                        case 1:
                            frames.RemoveRange(start, end);
                            free.RemoveWhere(each => each + Page > start && each < end);
                            break;
                        case 2:
                            Assert.Equal(free.Max, frames.Allocate());
                            free.Remove(free.Max);
                            break;
                        case 3:
                            frames.Free(frame);
                            free.Add(frame);
                            break;
                        default:
                            ulong size = (1 + (length % 70)) * Page;
                            ulong run = free.FirstOrDefault(first => (ulong)free.GetViewBetween(first, first + size - 1).Count * Page == size);
                            Assert.Equal(run, frames.AllocateLowRun(size));
                            free.RemoveWhere(each => run != 0 && each >= run && each < run + size);
                            break;
                    }

                    Assert.Equal(free.Count, frames.FreeFrames);
                }

                Assert.Equal(free, all.Where(frames.IsFree));
            },
            count: 150);
    }
}
