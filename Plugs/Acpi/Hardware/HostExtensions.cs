namespace CosmosKernel.Acpi.Hardware;

/// <summary>Waiting on hardware.</summary>
internal static class HostExtensions
{
    /// <summary>Sleeps until a condition holds, and returns false if it has not within the limit.</summary>
    public static bool Poll(this IAcpiHost host, TimeSpan limit, Func<bool> condition)
    {
        TimeSpan deadline = host.Now + limit;
        while (!condition())
        {
            if (host.Now >= deadline)
            {
                return false;
            }

            host.Sleep(TimeSpan.FromMilliseconds(1));
        }

        return true;
    }
}
