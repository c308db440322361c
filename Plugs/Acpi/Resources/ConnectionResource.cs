namespace CosmosKernel.Acpi.Resources;

/// <summary>A device's wires to a GPIO controller or a serial bus.</summary>
public sealed class ConnectionResource : Resource
{
    internal ConnectionResource(string bus, string controller, IReadOnlyList<uint> addresses)
    {
        Bus = bus;
        Controller = controller;
        Addresses = addresses;
    }

    /// <summary><c>GPIO</c>, <c>I2C</c>, <c>SPI</c>, <c>UART</c>, <c>CSI-2</c>, or <c>serial bus</c> for any other.</summary>
    public string Bus { get; }

    /// <summary>The controller's path, as the firmware wrote it.</summary>
    public string Controller { get; }

    /// <summary>The pins, or the device's place on the bus.</summary>
    public IReadOnlyList<uint> Addresses { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Bus}{string.Concat(Addresses.Select(address => $" {address:X}"))} on {Controller}";
}
