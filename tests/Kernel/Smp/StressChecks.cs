using CosmosKernel.Shell.Commands.Processors;
using CosmosKernel.Shell.Commands.Processors.Stress;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static class StressChecks
{
    [Check]
    public static void AWrongRoundEndsTheRunAndIsNamed() =>
        Expect.Equal("faulty: a round is 1, and should be 0", new StressRun([new Faulty(inRound: true)], cpus: 2).Run(TimeSpan.FromHours(1), default));

    [Check]
    public static void AWrongTotalIsNamed() =>
        Expect.Equal("faulty: the total is 1, and should be 0", new StressRun([new Faulty(inRound: false)], cpus: 2).Run(TimeSpan.Zero, default));

    [Check]
    public static void AffinitiesAreShownAsRuns() =>
        Expect.Equal("all 0,2-4,6 62-63", $"{Wording.CpuSet(0b111, 3)} {Wording.CpuSet(0b101_1101, 8)} {Wording.CpuSet(3UL << 62, 64)}");

    private sealed class Faulty(bool inRound) : Load("faulty")
    {
        public override void CheckTotals() => Expect("the total", 0, 1);

        protected override void Work(Random random) => Expect("a round", 0, inRound ? 1 : 0);
    }
}
