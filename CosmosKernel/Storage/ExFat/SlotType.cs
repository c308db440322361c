namespace CosmosKernel.Storage.ExFat;

/// <summary>The first byte of a slot in an exFAT directory (exFAT specification, section 6.2.1).</summary>
[Flags]
internal enum SlotType : byte
{
    None = 0,

    /// <summary>A system that does not know the type may pass over it.</summary>
    Benign = 0x20,

    /// <summary>It belongs to the slots before it.</summary>
    Secondary = 0x40,
    InUse = 0x80,

    Bitmap = 0x81,
    Upcase = 0x82,
    Label = 0x83,
    File = 0x85,
    Stream = 0xC0,
    Name = 0xC1,
}
