namespace CosmosKernel.Devices;

/// <summary>The devices whose drivers have started, in that order.</summary>
internal static class RunningDevices
{
    private static readonly Lock ListLock = new();
    private static volatile Device[] _all = [];

    public static IReadOnlyList<Device> All => _all;

    public static void Add(Device device)
    {
        lock (ListLock)
        {
            _all = [.. _all, device];
        }
    }

    /// <summary>What has been offered so far.</summary>
    public static T[] Offered<T>()
    {
        List<T> found = [];
        foreach (Device device in _all)
        {
            foreach (object offer in device.Offers)
            {
                if (offer is T wanted)
                {
                    found.Add(wanted);
                }
            }
        }

        return [.. found];
    }
}
