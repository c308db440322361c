using CosmosKernel.Devices;

namespace Cosmos.Core;

/// <summary>ACPI starts by itself at boot, so starting it only waits for that.</summary>
public class ACPI
{
    public static void Start(bool initialize = true, bool enable = true) => Enable();

    public static bool Enable() => MachineAcpi.TryGetSystem() is not null;

    public static void Shutdown() => System.Power.Shutdown();

    public static void Reboot() => System.Power.Reboot();
}
