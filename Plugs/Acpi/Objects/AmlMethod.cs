using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Objects;

/// <summary>A control method: a range of a table, or a function that the system provides.</summary>
internal sealed class AmlMethod(byte flags) : AmlObject(AmlType.Method)
{
    public const int MaximumArguments = 7;

    private const int SerializedFlag = 0x08;
    private const int SyncLevelShift = 4;

    public int ArgumentCount => flags & MaximumArguments;

    public bool IsSerialized => (flags & SerializedFlag) != 0;

    /// <summary>Held while a serialized method runs, and while any other has names of its own.</summary>
    public AmlMutex Mutex => field ??= new AmlMutex(flags >> SyncLevelShift);

    public AcpiTable? Table { get; init; }

    public int Start { get; init; }

    public int End { get; init; }

    public Func<AmlValue, AmlValue>? BuiltIn { get; init; }
}
