using System.Diagnostics;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>Ends a machine so that its files are safe: by the power button, or else once the kernel has stored them unasked.</summary>
internal static class Shutdown
{
    /// <summary>The kernel stores a change a second after it is made. The rest allows for a slow emulator.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan ButtonLimit = TimeSpan.FromSeconds(15);

    /// <summary>A guest that never stops writing is cut off after this.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan PressInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(100);

    /// <param name="power">The machine.</param>
    /// <param name="disks">Its raw images.</param>
    /// <param name="isUrgent">Says to pull the plug without more waiting.</param>
    public static void Run(IPowerSwitch power, IReadOnlyList<string> disks, Func<bool> isUrgent)
    {
        var sinceStart = Stopwatch.StartNew();
        var sincePress = Stopwatch.StartNew();
        bool hasButton = !isUrgent() && power.PressButton();
        TimeSpan patience = hasButton ? ButtonLimit : QuietTime;
        while (power.IsOn)
        {
            if (isUrgent())
            {
                PullPlug(power);
                return;
            }

            if (sinceStart.Elapsed > Limit || (sinceStart.Elapsed > patience && disks.All(IsQuiet)))
            {
                Console.Error.WriteLine(hasButton
                    ? "The machine does not answer its power button, so it is switched off."
                    : "The machine has no power button within reach. It has had time to store its files, and is switched off.");
                PullPlug(power);
                return;
            }

            // A kernel that is still starting misses a press.
            if (hasButton && sincePress.Elapsed > PressInterval)
            {
                power.PressButton();
                sincePress.Restart();
            }

            Thread.Sleep(LookInterval);
        }
    }

    private static bool IsQuiet(string disk) => (DateTime.UtcNow - File.GetLastWriteTimeUtc(disk)).Duration() > QuietTime;

    private static void PullPlug(IPowerSwitch power)
    {
        power.PullPlug();
        var sincePull = Stopwatch.StartNew();
        while (power.IsOn)
        {
            if (sincePull.Elapsed > Limit)
            {
                throw new LaunchException("The machine does not go off. End it in its hypervisor, and run again.");
            }

            Thread.Sleep(LookInterval);
        }
    }
}
