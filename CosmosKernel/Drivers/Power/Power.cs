using System.Diagnostics.CodeAnalysis;

namespace CosmosKernel.Drivers;

/// <summary>Turns the machine off, or restarts it. Both first write out what the file systems hold.</summary>
public static class Power
{
    /// <summary>Turns the machine off.</summary>
    /// <exception cref="InvalidOperationException">The firmware could not do it. The system is still running.</exception>
    [DoesNotReturn]
    public static void Shutdown() => DeviceManager.PowerOff();

    /// <summary>Restarts the machine.</summary>
    [DoesNotReturn]
    public static void Reboot() => DeviceManager.Restart();
}
