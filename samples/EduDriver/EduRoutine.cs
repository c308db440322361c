using CosmosKernel.Devices;

namespace Edu;

/// <summary>What runs inside the interrupt. It may touch no object, and the build refuses it if it does.</summary>
internal struct EduRoutine(MemoryRange registers) : IInterruptRoutine<EduRoutine>
{
    private readonly MemoryRange _registers = registers;

    public int Prologues { get; private set; }

    public int Epilogues { get; private set; }

    /// <summary>With interrupts off: quiets the device at once.</summary>
    public static bool Prologue(ref EduRoutine self)
    {
        uint causes = self._registers.Read32(Register.InterruptCauses);
        if (causes == 0)
        {
            // Another device on a shared line has asked.
            return false;
        }

        self._registers.Write32(Register.Acknowledge, causes);
        self.Prologues++;
        return true;
    }

    /// <summary>Under the Guard: has the driver's thread woken.</summary>
    public static bool Epilogue(ref EduRoutine self)
    {
        self.Epilogues++;
        return true;
    }
}
