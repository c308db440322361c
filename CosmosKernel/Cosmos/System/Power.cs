namespace Cosmos.System;

/// <summary>Each of these first writes out what the file systems hold.</summary>
public static class Power
{
    public static void Reboot() => CosmosKernel.Drivers.Power.Reboot();

    public static void Shutdown() => CosmosKernel.Drivers.Power.Shutdown();

    public static void QemuShutdown() => Shutdown();
}
