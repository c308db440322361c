using Cosmos.Core;
using Cosmos.System;
using CosmosKernel.Compatibility.Drawing;
using CosmosKernel.Compatibility.Input;
using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Drivers.Displays;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using Console = System.Console;

namespace CosmosKernel.Compatibility;

/// <summary>What the code that the build generates calls, by name.</summary>
internal static class Startup
{
    private const int TextColumns = 80;
    private const int TextRows = 25;

    private static readonly Lazy<SharedScreen> LazyScreen = new(() => new SharedScreen(KernelConsole.Session, DisplayDrivers.Add));

    public static SharedScreen Screen => LazyScreen.Value;

    /// <summary>Makes the machine look as it does to a Cosmos kernel. Runs before the kernel's constructor.</summary>
    public static void Prepare()
    {
        // Cosmos has no FileShare, so its kernels open files that they have never closed.
        AppContext.SetSwitch("System.IO.DisableFileLocking", true);
        Screen.ShapeConsole(TextColumns, TextRows);
        KeyQueue.TakeKeyboard();
        Console.SetIn(new LineReader(KeyboardManager.ReadKey, KernelConsole.Session));
    }

    /// <summary>When a Cosmos kernel ends, the machine stays on and shows its last words.</summary>
    public static void Run(Kernel kernel)
    {
        kernel.Start();
        try
        {
            Volumes.Flush();
        }
        catch (IOException error)
        {
            Console.WriteLine(error.Message);
        }

        Thread.Sleep(Timeout.Infinite);
    }

    /// <summary>Shows what has ended a kernel, even if it was drawing.</summary>
    public static void Report(Exception error)
    {
        Surface.ShowConsole();
        KernelLog.Write($"The kernel threw {error.GetType()}: {error.Message}");
        Console.WriteLine($"The kernel has stopped, because it did not catch this exception:\n{error}");
        INTs.ReportIfFault(error);
    }

    /// <summary>The build has checked that the resource exists.</summary>
    public static byte[] ReadResource(RuntimeTypeHandle owner, string name)
    {
        using Stream resource = Type.GetTypeFromHandle(owner)?.Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException($"The kernel has no embedded resource '{name}'.");
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
