using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A driver's handler for one space below one node. Whatever the handler throws becomes an error of the AML.</summary>
internal sealed class RegionService(AcpiNamespace owner, NamespaceNode top, RegionSpace space, IRegionHandler? registers, IBusHandler? bus)
    : IAddressSpace, IDisposable
{
    private bool _isDisposed;

    public NamespaceNode Top => top;

    public RegionSpace Space => space;

    public static RegionService Start(
        AcpiNamespace owner, NamespaceNode top, RegionSpace space, IRegionHandler? registers, IBusHandler? bus)
    {
        var service = new RegionService(owner, top, space, registers, bus);
        owner.AddHandler(service);
        return service;
    }

    public ulong Read(ulong address, int size)
    {
        try
        {
            return registers!.Read(address, size) & Bits.Mask(size * Bits.PerByte);
        }
        catch (Exception error) when (error is not AcpiException)
        {
            throw Failure(error);
        }
    }

    public void Write(ulong address, int size, ulong value)
    {
        try
        {
            registers!.Write(address, size, value);
        }
        catch (Exception error) when (error is not AcpiException)
        {
            throw Failure(error);
        }
    }

    public void Transfer(RegionField field, TransferDirection direction, Span<byte> message)
    {
        try
        {
            bus!.Transfer(new BusRequest(field, direction), message);
        }
        catch (Exception error) when (error is not AcpiException)
        {
            throw Failure(error);
        }
    }

    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _isDisposed, true))
        {
            owner.RemoveHandler(this);
        }
    }

    private AcpiException Failure(Exception error) =>
        new($"the {space} handler of {top} threw {error.GetType().Name}: {error.Message}", error);
}
