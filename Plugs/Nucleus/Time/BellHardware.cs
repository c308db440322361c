using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Time;

/// <summary>The bellringer's machine: the local APICs' timers, the clock and the scheduler. Level ½.</summary>
internal readonly unsafe struct BellHardware : IBellMachine
{
    public static int CpuIndex => Instructions.CurrentCpu()->Index;

    public static long Now => Clock.Now();

    public static bool IsAnyCpuBusy
    {
        get
        {
            int index = 0;
            while (index < Cpus.Count && Cpus.At(index)->IsIdle)
            {
                index++;
            }

            return index < Cpus.Count;
        }
    }

    public static void StartTimer(long duration) => Apic.Local.StartTimer(duration, Vectors.Timer, ApicTimerMode.OneShot);

    public static void ExpectReadingBy(long time) => Clock.ExpectReadingBy(time);

    public static void Ring(Bell* bell) => Scheduler.BellRang((NucleusThread*)bell->Owner);
}
