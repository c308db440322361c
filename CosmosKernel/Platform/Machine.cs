using System.Runtime.CompilerServices;
using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;

namespace CosmosKernel.Platform;

/// <summary>Brings up what <c>System.Console</c> and <c>System.IO</c> stand on.</summary>
internal static class Machine
{
    /// <summary>Runs once, before the kernel's <c>Main</c>.</summary>
    public static void Start()
    {
        PrepareLocks(null);             // while there is only one thread
        MemoryReclaimer.Start();        // gives the RAM of the kernel's garbage to those who lack it
        MachineAcpi.Start();            // the firmware's AML and the power button, in the background
        Volumes.Start();
        KernelConsole.Start();          // the screen
        DeviceBoot.StartBeforeMain();   // the keyboard and COM1
        DeviceBoot.StartInBackground(); // the disks, and all other devices
    }

    // The first contended Lock reads an environment variable, and so needs Encoding.UTF8. If that contention arises within the static
    // constructor of UTF8Encoding, as it can when two threads start together, the encoding is still null and stays broken for good.
    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "TryInitializeStatics")]
    private static extern bool PrepareLocks(Lock? type);
}
