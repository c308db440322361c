namespace CosmosKernel.Acpi.Regions;

/// <summary>A driver's side of SMBus, IPMI, GPIO or serial bus regions, where a field is a command or some pins.</summary>
/// <remarks>The rules of <see cref="IRegionHandler"/> hold for it too.</remarks>
public interface IBusHandler
{
    /// <summary>Does one transaction.</summary>
    /// <param name="request">What the field says about it.</param>
    /// <param name="message">
    /// What AML wrote, to be overwritten with the reply: a status byte, a length byte and the data (ACPI 6.5, section 5.5.2.4).
    /// For GPIO it has one bit for each pin. The platform runtime and functional fixed hardware have layouts of their own.
    /// </param>
    void Transfer(BusRequest request, Span<byte> message);
}
