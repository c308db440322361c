namespace Cosmos.System;

/// <summary>Each call returns when its tone has ended.</summary>
public class PCSpeaker
{
    public static void Beep() => Beep(Notes.Default, Durations.Default);

    public static void Beep(uint frequency) => Beep(frequency, (uint)Durations.Default);

    public static void Beep(uint frequency, uint duration) => HAL.PCSpeaker.Beep(frequency, duration);

    public static void Beep(Notes note, Durations duration) => Beep((uint)note, (uint)duration);
}
