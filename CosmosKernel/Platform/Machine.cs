using CosmosKernel.Drivers.Acpi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;

namespace CosmosKernel.Platform;

/// <summary>Brings up what <c>System.Console</c> and <c>System.IO</c> stand on.</summary>
internal static class Machine
{
    /// <summary>Runs once, before the kernel's <c>Main</c>.</summary>
    public static void Start()
    {
        AcpiDriver.Start();             // the firmware's AML and the power button, in the background
        Volumes.Start();                // disks, found and mounted in the background
        KernelConsole.Start();          // the screen, the keyboard and COM1
    }
}
