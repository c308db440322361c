namespace CosmosKernel.Nucleus.Time;

/// <summary>The ticks in a second of the time-stamp counter and of the local APIC's timer. Zero when unknown.</summary>
internal readonly struct Frequencies(double tsc, double apicTimer)
{
    public double Tsc => tsc;

    public double ApicTimer => apicTimer;

    public bool AreKnown => tsc > 0 && apicTimer > 0;

    /// <summary>The larger of the two relative differences.</summary>
    public double DistanceFrom(Frequencies other) =>
        AreKnown && other.AreKnown ? Math.Max(Math.Abs((tsc / other.Tsc) - 1), Math.Abs((apicTimer / other.ApicTimer) - 1)) : double.MaxValue;
}
