namespace Cosmos.HAL;

public class Power
{
    public static void CPUReboot() => System.Power.Reboot();

    public static void ACPIReboot() => System.Power.Reboot();

    public static void ACPIShutdown() => System.Power.Shutdown();
}
