using CosmosKernel.Drivers.Network;

namespace CosmosKernel.Tests.Host.Devices;

public sealed class SendSpaceTests
{
    private const int Size = 4096, Slots = 8;

    [Theory]
    [InlineData(1, 100)]
    [InlineData(2, 1500)]
    [InlineData(3, Size)]
    public void Frames_never_overlap_and_an_empty_space_takes_any(int seed, int longest)
    {
        var random = new Random(seed);
        var space = new SendSpace(Size, Slots);
        var queued = new Queue<(int Start, int End, int Slot)>();
        int refusals = 0;
        for (int step = 0; step < 20_000; step++)
        {
            int length = random.Next(1, longest + 1);
            if (queued.Count > 0 && random.Next(3) == 0)
            {
                Assert.Equal(queued.Dequeue().Slot, space.OldestSlot);
                space.ReleaseOldest();
            }
            else if (space.TryReserve(length))
            {
                (int start, int end, int slot) = (space.Offset, space.Offset + length, space.Commit(length));
                Assert.InRange(end, length, Size);
                Assert.DoesNotContain(queued, other => other.Slot == slot || (other.Start < end && start < other.End));
                queued.Enqueue((start, end, slot));
            }
            else
            {
                Assert.NotEmpty(queued);
                refusals++;
            }
        }

        Assert.InRange(refusals, 1, 10_000);
    }
}
