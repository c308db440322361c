namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>The ways to end a machine.</summary>
internal interface IPowerSwitch
{
    /// <summary>True until the machine has let go of its disks.</summary>
    bool IsOn { get; }

    /// <summary>Presses the ACPI power button, also of a paused machine. Returns false if the hypervisor has none to press.</summary>
    bool PressButton();

    void PullPlug();
}
