using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>A quick, seeded run of the fuzzer's targets. The variable MUTATIONS makes it longer.</summary>
public sealed class MutationTests
{
    [Fact]
    public void Frames_do_no_harm() => Mutate(Fuzzing.FrameSeeds(), Fuzzing.Frames);

    [Fact]
    public void Dhcp_answers_do_no_harm() => Mutate(Fuzzing.DhcpSeeds(), Fuzzing.Dhcp);

    [Fact]
    public void Dns_answers_do_no_harm() => Mutate(Fuzzing.DnsSeeds(), Fuzzing.Dns);

    private static void Mutate(IEnumerable<byte[]> seeds, Action<byte[]> run)
    {
        byte[][] inputs = [.. seeds];
        var random = new Random(1);
        for (int round = int.Parse(Environment.GetEnvironmentVariable("MUTATIONS") ?? "300"); round > 0; round--)
        {
            byte[] seed = inputs[round % inputs.Length];
            byte[] input = [.. seed.SkipLast(random.Next(8) == 0 ? random.Next(seed.Length) : random.Next(4))];
            for (int changes = random.Next(10); changes > 0; changes--)
            {
                // Towards the end, since a DHCP message's first 240 bytes say little.
                input[Math.Max(random.Next(input.Length), random.Next(input.Length))] = (byte)random.Next(random.Next(2) == 0 ? 32 : 256);
            }

            Exception failure = Record.Exception(() => run(input));
            Assert.True(failure is null, $"{Convert.ToHexString(input)}: {failure}");
        }
    }
}
