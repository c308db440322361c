namespace CosmosKernel.Tests.Host.Storage;

public sealed class FuzzedDiskTests
{
    [Fact]
    public void Disks_with_random_bytes_changed_give_errors_and_nothing_worse()
    {
        Judges.SkipIfMissing();
        var random = new Random(1);
        foreach (byte[] sample in DiskExerciser.Samples())
        {
            int whole = DiskExerciser.Run(sample);
            int[] inUse = [.. Enumerable.Range(0, sample.Length - 2).Where(index => sample[index] != 0)];
            int noticed = 0;
            for (int round = 0; round < 300; round++)
            {
                byte[] input = [.. sample];
                for (int count = random.Next(1, 12); count > 0; count--)
                {
                    input[inUse[random.Next(inUse.Length)] + random.Next(3)] = (byte)(random.Next(2) == 0 ? random.Next(-1, 16) : random.Next());
                }

                noticed += DiskExerciser.Run(input) < whole ? 1 : 0;
            }

            Assert.InRange(noticed, 1, 299);
        }
    }
}
