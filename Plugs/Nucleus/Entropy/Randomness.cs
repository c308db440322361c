using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Entropy;

/// <summary>
/// Feeds the generator with RDRAND, where the CPU has it, and with the jitter of the time-stamp counter. Every sample is mixed in, but a
/// source counts only if it passes its <see cref="HealthTests"/>. Once one has, the generator's key is secret for good. Level ½.
/// </summary>
internal static class Randomness
{
    private const int BitsNeeded = 256;
    private const int MostBatches = 24;

    /// <summary>Intel's advice for a RDRAND that has no number ready.</summary>
    private const int RandomTries = 10;

    /// <summary>Whether the bytes are fit for keys.</summary>
    public static bool IsSound { get; private set; }

    public static void Seed()
    {
        Guard.State.Random.Next((ulong)Clock.WallClock, []);
        Span<uint> durations = stackalloc uint[HealthTests.Durations];
        SeedFromJitter(durations, reads: 1);

        // Such a machine is an emulator, and its RDRAND is a formula too: Bochs's is the C library's rand.
        bool isClockwork = HealthTests.AreAllAlike(durations);
        bool hasSoundInstruction = CpuFeatures.HasRandom && SeedFromInstruction() && !isClockwork;
        int bits = HealthTests.CreditBits(durations);
        for (int batch = 1, reads = 1; batch < MostBatches && bits < BitsNeeded && !hasSoundInstruction && !isClockwork; batch++)
        {
            SeedFromJitter(durations, reads);
            int credit = HealthTests.CreditBits(durations);
            bits += credit;

            // A coarse clock sees the jitter only of longer samples.
            reads += credit == 0 ? 1 : 0;
        }

        IsSound = hasSoundInstruction || bits >= BitsNeeded;
        if (CpuFeatures.HasRandom && !hasSoundInstruction)
        {
            Log.Write(Line.Of("random: RDRAND is not trusted"u8));
        }

        Log.Write(Line.Of(
            hasSoundInstruction ? "random: seeded by RDRAND"u8
            : IsSound ? "random: seeded by the clock's jitter"u8
            : "random: no sound source, so no keys can be made"u8));
    }

    /// <summary>Fills up to <see cref="ChaChaGenerator.OutputSize"/> bytes.</summary>
    public static void Fill(Span<byte> output) =>
        Guard.State.Random.Next(Instructions.ReadTsc() ^ (CpuFeatures.HasRandom ? Instructions.ReadRandom() : 0), output);

    private static bool SeedFromInstruction()
    {
        Span<ulong> words = stackalloc ulong[HealthTests.Words];
        foreach (ref ulong word in words)
        {
            word = 0;
            for (int tries = 0; tries < RandomTries && word == 0; tries++)
            {
                word = Instructions.ReadRandom();
            }

            Guard.State.Random.Next(word, []);
        }

        return HealthTests.AreRandom(words);
    }

    private static void SeedFromJitter(Span<uint> durations, int reads)
    {
        ulong before = Instructions.ReadTsc();
        foreach (ref uint duration in durations)
        {
            // A port read leaves the CPU or the VM, which takes a time that varies.
            for (int read = 0; read < reads; read++)
            {
                default(Pit).Read();
            }

            ulong now = Instructions.ReadTsc();
            Guard.State.Random.Next(now, []);
            duration = (uint)(now - before);
            before = now;
        }
    }
}
