using CosmosKernel.Acpi.Aml;

namespace CosmosKernel.Acpi.Objects;

/// <summary>A recursive lock. The namespace's lock guards its state.</summary>
internal sealed class AmlMutex(int syncLevel) : AmlObject(AmlType.Mutex)
{
    public int SyncLevel => syncLevel;

    public Evaluation? Owner { get; set; }

    public int Depth { get; set; }
}
