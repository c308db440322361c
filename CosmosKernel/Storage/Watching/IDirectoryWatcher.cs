namespace CosmosKernel.Storage.Watching;

/// <summary>Hears of the changes in one directory.</summary>
internal interface IDirectoryWatcher
{
    /// <summary>
    /// Runs under the volume's lock, and must not throw. The two halves of a move have the same number, and others have 0.
    /// </summary>
    void Hear(Change change, string name, int move);
}
