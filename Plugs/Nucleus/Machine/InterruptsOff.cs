namespace CosmosKernel.Nucleus.Machine;

/// <summary>Keeps interrupts off on this CPU until it is disposed, and then restores what was.</summary>
internal readonly ref struct InterruptsOff
{
    public const ulong InterruptFlag = 1 << 9;

    private readonly bool _wereEnabled;

    private InterruptsOff(bool wereEnabled) => _wereEnabled = wereEnabled;

    public static bool AreEnabled => (Instructions.ReadFlags() & InterruptFlag) != 0;

    public static InterruptsOff Begin()
    {
        var scope = new InterruptsOff(AreEnabled);
        Instructions.DisableInterrupts();
        return scope;
    }

    public void Dispose()
    {
        if (_wereEnabled)
        {
            Instructions.EnableInterrupts();
        }
    }
}
