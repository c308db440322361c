namespace CosmosKernel.Devices;

/// <summary>Tells the drivers that the machine stops. None of them can keep it from that.</summary>
internal static class DriverStop
{
    private static TimeSpan Patience => TimeSpan.FromSeconds(10);

    public static void TellAll()
    {
        IReadOnlyList<Device> devices = RunningDevices.All;
        for (int index = devices.Count - 1; index >= 0; index--)
        {
            foreach (Action handler in Delegate.EnumerateInvocationList(devices[index].StopHandlers))
            {
                Tell(devices[index], handler);
            }
        }
    }

    private static void Tell(Device device, Action handler)
    {
        var thread = new Thread(() => device.Attempt(handler)) { Name = "stop driver", IsBackground = true };
        try
        {
            thread.Start();
        }
        catch (OutOfMemoryException)
        {
            device.Attempt(handler);
            return;
        }

        if (!thread.Join(Patience))
        {
            device.Log("it did not stop in time");
        }
    }
}
