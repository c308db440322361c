namespace CosmosKernel.Acpi.Resources;

/// <summary>A device's wires to a GPIO, I2C, SPI, UART or CSI-2 controller. The addresses are its pins, or its place on the bus.</summary>
internal sealed record ConnectionResource(string Bus, string Controller, IReadOnlyList<uint> Addresses) : Resource
{
    public override string ToString() => $"{Bus}{string.Concat(Addresses.Select(address => $" {address:X}"))} on {Controller}";
}
