namespace CosmosKernel.Storage.Fat;

[Flags]
internal enum FatAttributes : byte
{
    None = 0,
    ReadOnly = 0x01,
    Hidden = 0x02,
    System = 0x04,
    VolumeLabel = 0x08,
    Directory = 0x10,
    Archive = 0x20,
    LongName = ReadOnly | Hidden | System | VolumeLabel,
    Defined = LongName | Directory | Archive,

    /// <summary>
    /// Ours, in a bit that others ignore: the old entry of a rename in progress. If a power cut leaves both entries, this tells
    /// them from a cross-link, and says which to drop.
    /// </summary>
    Leaving = 0x80,
}
