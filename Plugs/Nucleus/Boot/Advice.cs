namespace CosmosKernel.Nucleus.Boot;

/// <summary>Ends the boot of a machine that lacks something, and says which setting to change.</summary>
internal static class Advice
{
    /// <summary>What is left of a 32 MB machine when its firmware has had its share.</summary>
    public const long MinimumMemory = 28 * 1024 * 1024;

    public static void TooLittleMemory() => Panic.CannotStart("there is too little RAM.\nSet the VM's memory to 64 MB or more."u8);

    public static void NoIoApic() => Panic.CannotStart(
        "this machine has no I/O APIC, or no ACPI table that lists one.\nIn the VM's settings, turn on \"Enable I/O APIC\" (VirtualBox: System, Motherboard) and ACPI."u8);
}
