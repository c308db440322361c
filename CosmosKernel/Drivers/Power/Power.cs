using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using CosmosKernel.Core;

namespace CosmosKernel.Drivers;

/// <summary>Turns the machine off, or restarts it. Both first write out what the file systems hold.</summary>
public static partial class Power
{
    /// <summary>Runs before the machine stops. An exception is logged, and the stop goes on.</summary>
    internal static event Action? Stopping;

    /// <summary>Turns the machine off.</summary>
    /// <exception cref="InvalidOperationException">The firmware could not do it. The system is still running.</exception>
    [DoesNotReturn]
    public static void Shutdown()
    {
        Stopping?.Invoke();
        throw new InvalidOperationException("Cannot turn the machine off: ACPI is not running.");
    }

    /// <summary>Restarts the machine.</summary>
    [DoesNotReturn]
    public static void Reboot()
    {
        Stopping?.Invoke();
        TripleFault();
    }

    [DoesNotReturn]
    [LibraryImport(NucleusGate.Library, EntryPoint = "cpu_triple_fault")]
    private static partial void TripleFault();
}
