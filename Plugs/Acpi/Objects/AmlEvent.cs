namespace CosmosKernel.Acpi.Objects;

/// <summary>A counting semaphore. The namespace's lock guards its state.</summary>
internal sealed class AmlEvent() : AmlObject(AmlType.Event)
{
    public long Signals { get; set; }
}
