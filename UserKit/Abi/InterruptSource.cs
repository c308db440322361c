namespace CosmosKernel.Abi;

/// <summary>An interrupt line. The MADT's overrides apply to an ISA number, and not to a global one.</summary>
internal readonly record struct InterruptSource(int Number, bool IsIsa, TriggerMode Trigger, Polarity Polarity)
{
    public static InterruptSource Isa(int irq) => new(irq, IsIsa: true, TriggerMode.Edge, Polarity.ActiveHigh);

    /// <summary>ACPI's system control interrupt, which is level-triggered and active low unless overridden.</summary>
    public static InterruptSource SystemControl(int irq) => new(irq, IsIsa: true, TriggerMode.Level, Polarity.ActiveLow);

    public static InterruptSource Global(int number, TriggerMode trigger, Polarity polarity) => new(number, IsIsa: false, trigger, polarity);
}
