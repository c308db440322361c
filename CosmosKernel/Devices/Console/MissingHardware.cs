namespace CosmosKernel.Devices;

/// <summary>What the console says on a machine that boots, but on which the user could not type.</summary>
internal static class MissingHardware
{
    /// <summary>Returns null if there is nothing to say. The bus is looked at only when there is no keyboard.</summary>
    public static string? Explain(bool hasKeyboard, Func<bool> hasPci)
    {
        if (hasKeyboard)
        {
            return null;
        }

        return hasPci()
            ? "This machine has no PS/2 keyboard, and there is no driver for USB.\n"
                + "Give the VM a PS/2 keyboard, or type on COM1.\n"
            : "This machine has no PS/2 keyboard and no PCI bus, like Hyper-V's Generation 2.\n"
                + "Only COM1 takes input, and no disk or CD is seen unless it is on IDE.\n"
                + "In Hyper-V, create a new machine and choose Generation 1.\n";
    }
}
