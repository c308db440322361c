namespace Cosmos.System;

/// <summary>The lengths of notes in milliseconds, at 150 beats a minute.</summary>
public enum Durations
{
    Sixteenth = 100,
    Eighth = 200,
    Quarter = 400,
    Half = 800,
    Whole = 1600,
    Default = Eighth,
}
