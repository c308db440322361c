using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Nucleus.Time;

/// <summary>Finds how fast the CPU's counters run, and starts the clock.</summary>
internal static unsafe class Timers
{
    private const double MaxDisagreement = 0.01;
    private const double HertzPerKilohertz = 1000;

    /// <summary>At boot, on the first CPU. The PIT is the measure, and the PM timer checks it and wins a disagreement.</summary>
    public static void Calibrate()
    {
        using var interrupts = InterruptsOff.Begin();
        Apic.Local.StartTimerTicks(uint.MaxValue, Vectors.Timer, ApicTimerMode.Periodic, masked: true);
        Frequencies byPit = new Calibration<Pit, CpuCounters>(Pit.Start(), default).Measure();
        Frequencies byPmTimer = Firmware.PmTimerPort == 0 ? default : new Calibration<PmTimer, CpuCounters>(new PmTimer(Firmware.PmTimerPort), default).Measure(byPit);
        Apic.Local.StartTimerTicks(0, Vectors.Timer, ApicTimerMode.OneShot, masked: true);

        Frequencies result = byPmTimer.AreKnown ? byPmTimer : byPit;
        if (!result.AreKnown)
        {
            Panic.Stop("neither the PIT nor the PM timer runs, so there is no way to tell the time"u8);
        }

        Apic.Local.SetTimerFrequency(result.ApicTimer);
        Clock.Start(result.Tsc, RealTimeClock.ReadSecondsSince1970());
        Log.Write(Line.Of("clock: TSC "u8).Add((long)(result.Tsc / HertzPerKilohertz)).Add(" kHz, APIC timer "u8).Add((long)(result.ApicTimer / HertzPerKilohertz)).Add(
            !byPmTimer.AreKnown ? " kHz, by the PIT alone"u8 :
            byPmTimer.DistanceFrom(byPit) <= MaxDisagreement ? " kHz, by the PIT, and the PM timer agrees"u8 : " kHz, by the PM timer, as the PIT disagrees"u8));
    }
}
