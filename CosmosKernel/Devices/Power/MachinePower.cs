using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Tables;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>Turns the machine off, or restarts it. Both first have the files stored, and then stop the drivers.</summary>
internal static partial class MachinePower
{
    private static readonly Lock StopLock = new();
    private static bool _isServingButton;

    /// <summary>Runs before the drivers and the machine stop, which may yet fail. An exception is reported, and the stop goes on.</summary>
    internal static event Action? Stopping;

    /// <summary>Runs when the drivers have stopped, and the firmware has then failed to turn the machine off.</summary>
    internal static event Action? StayedOn;

    /// <summary>Turns the machine off.</summary>
    /// <exception cref="InvalidOperationException">The firmware could not do it. The system is still running.</exception>
    [DoesNotReturn]
    public static void Shutdown()
    {
        lock (StopLock)
        {
            // Even if ACPI is missing: the user will reach for the switch next.
            Prepare();
            string reason = "the firmware ignored the request";
            try
            {
                MachineAcpi.GetSystem().PowerOff();
            }
            catch (Exception error) when (error is AcpiException or InvalidOperationException)
            {
                reason = error.Message.TrimEnd('.');
            }

            StayedOn?.Invoke();
            throw new InvalidOperationException($"Cannot turn the machine off: {reason}.");
        }
    }

    /// <summary>Restarts the machine.</summary>
    [DoesNotReturn]
    public static void Reboot()
    {
        lock (StopLock)
        {
            Prepare();
            MachineReset.Attempt(MachineHost.Instance, Fadt.From(MachineAcpi.Tables));
            TripleFault();
        }
    }

    /// <summary>Shuts down on a new thread, because the caller serves an interrupt that a disk may share.</summary>
    internal static void OnButtonPressed()
    {
        if (!Interlocked.Exchange(ref _isServingButton, true))
        {
            new Thread(ServeButton) { Name = "power button", IsBackground = true }.Start();
        }
    }

    private static void ServeButton()
    {
        try
        {
            KernelLog.Write("power: the button was pressed");
            Shutdown();
        }
        catch (Exception error)
        {
            Report(error.Message);
        }
        finally
        {
            Volatile.Write(ref _isServingButton, false);
        }
    }

    private static void Prepare()
    {
        foreach (Action hook in Delegate.EnumerateInvocationList(Stopping))
        {
            try
            {
                hook();
            }
            catch (Exception error)
            {
                Report(error.Message);
            }
        }

        DriverStop.TellAll();
    }

    private static void Report(string message)
    {
        KernelLog.Write($"power: {message}");
        Console.Error.WriteLine(message);
    }

    [DoesNotReturn]
    [LibraryImport(NucleusGate.Library, EntryPoint = "cpu_triple_fault")]
    private static partial void TripleFault();
}
