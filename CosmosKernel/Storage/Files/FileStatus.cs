namespace CosmosKernel.Storage.Files;

/// <summary>What is known of a file. Times are UTC. <see cref="Volume"/> and <see cref="Id"/> together identify it.</summary>
internal readonly record struct FileStatus(FileKind Kind)
{
    public long Volume { get; init; }

    public long Id { get; init; }

    public long Length { get; init; }

    public bool IsReadOnly { get; init; }

    public bool IsHidden { get; init; }

    public bool IsSystem { get; init; }

    /// <summary>The archive attribute, which every write sets and a backup program clears.</summary>
    public bool NeedsBackup { get; init; }

    public DateTime Created { get; init; } = DateTime.UnixEpoch;

    public DateTime Modified { get; init; } = DateTime.UnixEpoch;

    public DateTime Accessed { get; init; } = DateTime.UnixEpoch;
}
