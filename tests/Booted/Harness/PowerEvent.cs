namespace CosmosKernel.Tests.Booted.Harness;

internal enum PowerEvent
{
    None,
    PowerOff,
    Reset,

    /// <summary>The emulator ended for a reason of its own.</summary>
    EmulatorExit,
}
