using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Platform;

/// <summary>The ways to reset a PC, best first. None of them needs AML.</summary>
internal static class MachineReset
{
    private const ushort KeyboardControllerPort = 0x64;
    private const byte KeyboardInputFull = 1 << 1;
    private const byte PulseResetLine = 0xFE;
    private const ushort ResetControlPort = 0xCF9;
    private const byte SystemReset = 1 << 1;
    private const byte ResetCpu = 1 << 2;

    private static TimeSpan Patience => TimeSpan.FromMilliseconds(500);

    /// <summary>Returns only if the machine has ignored them all.</summary>
    public static void Attempt(IAcpiHost host, Fadt? fadt)
    {
        if (fadt is { ResetRegister.Exists: true })
        {
            try
            {
                fadt.ResetRegister.Write(host, sizeof(byte), fadt.ResetValue);
                host.Sleep(Patience);
            }
            catch (AcpiException error)
            {
                host.Warn($"the reset register failed: {error.Message}");
            }
        }

        if (host.Poll(Patience, () => (host.Ports.Read(KeyboardControllerPort, sizeof(byte)) & KeyboardInputFull) == 0))
        {
            host.Ports.Write(KeyboardControllerPort, sizeof(byte), PulseResetLine);
            host.Sleep(Patience);
        }

        // The chipset resets when the second bit rises.
        host.Ports.Write(ResetControlPort, sizeof(byte), SystemReset);
        host.Ports.Write(ResetControlPort, sizeof(byte), SystemReset | ResetCpu);
        host.Sleep(Patience);
    }
}
