namespace CosmosKernel.Storage.Watching;

/// <summary>What happened to a name in a directory. The values are those of Linux's inotify.</summary>
[Flags]
internal enum Change
{
    None = 0,
    Modified = 0x2,
    StatusChanged = 0x4,
    MovedFrom = 0x40,
    MovedTo = 0x80,
    Created = 0x100,
    Deleted = 0x200,

    /// <summary>Changes were lost, because nobody took them.</summary>
    Overflow = 0x4000,
    WatchEnded = 0x8000,

    /// <summary>Goes with another: the name is a directory's.</summary>
    OfDirectory = 0x4000_0000,
}
