using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Entropy;

/// <summary>Feeds the generator with RDRAND, where the CPU has it, and with the jitter of the time-stamp counter. Level ½.</summary>
internal static class Randomness
{
    private const int SeedSamples = 256;

    public static void Seed()
    {
        Guard.State.Random.Next((ulong)Clock.WallClock, []);
        for (int sample = 0; sample < SeedSamples; sample++)
        {
            // A port read leaves the CPU or the VM, which takes a time that varies.
            default(Pit).Read();
            Fill([]);
        }
    }

    /// <summary>Fills up to <see cref="ChaChaGenerator.OutputSize"/> bytes.</summary>
    public static void Fill(Span<byte> output) =>
        Guard.State.Random.Next(Instructions.ReadTsc() ^ (CpuFeatures.HasRandom ? Instructions.ReadRandom() : 0), output);
}
