using CosmosKernel.Nucleus.Entropy;

namespace CosmosKernel.Tests.Host.Nucleus;

public class EntropyHealthTests
{
    public static TheoryData<string> Faults => ["all ones", "never ready", "stuck later", "counter", "short cycle", "stuck bit"];

    [Fact]
    public void Good_words_pass()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 2000), _ => Assert.True(HealthTests.AreRandom(Words(random))));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_broken_RDRAND_does_not(string fault)
    {
        ulong[] good = Words(new Random(1));
        Assert.False(HealthTests.AreRandom([.. good.Select((word, index) => fault switch
        {
            "all ones" => ulong.MaxValue,
            "never ready" => 0UL,
            "stuck later" => good[Math.Min(index, 60)],
            "counter" => (ulong)index * 0x9E37_79B9_7F4A_7C15,
            "short cycle" => good[index % 40],
            _ => word | (1UL << 40),
        })]));
    }

    [Fact]
    public void Durations_that_repeat_earn_nothing() => Assert.All(
        Enumerable.Range(1, 32), period => Assert.Equal(0, Credit(index => 1000 + (index % period * 7))));

    /// <summary>An emulator that counts instructions gives each sample the same time, which its clock rounds up or down.</summary>
    [Fact]
    public void Nor_does_a_clock_that_beats_against_another()
    {
        var random = new Random(1);
        Assert.All(
            Enumerable.Range(0, 2000).Select(_ => 1000 + random.NextDouble()),
            ticks => Assert.Equal(0, Credit(index => (int)((index + 1) * ticks) - (int)(index * ticks))));
    }

    [Fact]
    public void Nor_does_a_rare_disturbance() => Assert.Equal(0, Credit(index => index % 50 == 0 ? index : 1000));

    [Theory]
    [InlineData(2, 20, 28)]
    [InlineData(1000, 54, 56)]
    public void Jitter_earns_a_quarter_of_a_bit_for_each_surprise(int values, int least, int most)
    {
        var random = new Random(1);
        Assert.InRange(Credit(_ => random.Next(values)), least, most);
    }

    [Theory]
    [InlineData(true, 40u, 6940u, 6940u, 6940u)]
    [InlineData(true, 40u, 6940u, 6939u, 6940u)]
    [InlineData(false, 6940u, 6940u, 6940u, 6961u)]
    public void Clockwork_is_told_from_a_quiet_machine(bool isClockwork, params uint[] durations) =>
        Assert.Equal(isClockwork, HealthTests.AreAllAlike(durations));

    private static ulong[] Words(Random random) =>
        [.. Enumerable.Range(0, HealthTests.Words).Select(_ => (ulong)random.NextInt64(long.MinValue, long.MaxValue))];

    private static int Credit(Func<int, int> duration) =>
        HealthTests.CreditBits([.. Enumerable.Range(0, HealthTests.Durations).Select(index => (uint)duration(index))]);
}
