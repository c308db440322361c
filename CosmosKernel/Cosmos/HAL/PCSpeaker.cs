namespace Cosmos.HAL;

public static class PCSpeaker
{
    private const uint LowestHertz = 37;

    /// <summary>A frequency too low to hear is a rest.</summary>
    public static void Beep(uint frequency, uint duration = (uint)System.Durations.Default)
    {
        if (frequency < LowestHertz || duration == 0)
        {
            Thread.Sleep(TimeSpan.FromMilliseconds(duration));
            return;
        }

#pragma warning disable CA1416 // The kernel has a plug for it.
        Console.Beep(checked((int)frequency), checked((int)duration));
#pragma warning restore CA1416
    }
}
