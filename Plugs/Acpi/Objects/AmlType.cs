namespace CosmosKernel.Acpi.Objects;

/// <summary>The types of objects. Up to <see cref="Debug"/>, the numbers are those that ObjectType returns.</summary>
internal enum AmlType
{
    Untyped = 0,
    Integer = 1,
    String = 2,
    Buffer = 3,
    Package = 4,
    RegionField = 5,
    Device = 6,
    Event = 7,
    Method = 8,
    Mutex = 9,
    Region = 10,
    Power = 11,
    Processor = 12,
    Thermal = 13,
    BufferField = 14,
    Debug = 16,
    BankField,
    IndexField,
    Reference,
    Alias,
    MethodAlias,
    Scope,
}
