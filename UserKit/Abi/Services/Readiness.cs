namespace CosmosKernel.Abi;

/// <summary>What can be done with a descriptor without waiting. The values are those of <c>poll</c>.</summary>
[Flags]
internal enum Readiness : short
{
    None = 0,
    Readable = 0x1,
    Writable = 0x4,

    /// <summary>Nothing reads what would be written.</summary>
    Failed = 0x8,

    /// <summary>Nothing more will arrive.</summary>
    HungUp = 0x10,
    NotOpen = 0x20,

    /// <summary>These are reported whether they were asked for or not.</summary>
    Always = Failed | HungUp | NotOpen,
}
