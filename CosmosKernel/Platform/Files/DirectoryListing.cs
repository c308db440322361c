using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>A directory's names as they were when it was opened, so that deleting while listing skips none.</summary>
internal sealed class DirectoryListing : OpenFile
{
    private const int CostOfItem = 48;

    private readonly DirectoryItem[] _items;
    private readonly MemoryAccount _account;
    private readonly long _cost;
    private int _next;

    public DirectoryListing(DirectoryItem[] items, MemoryAccount account)
    {
        foreach (DirectoryItem item in items)
        {
            _cost += CostOfItem + (item.Name.Length * sizeof(char));
        }

        account.Charge(_cost);
        _items = items;
        _account = account;
    }

    public override FileStatus Status => new(FileKind.Directory);

    public DirectoryItem? TakeNext()
    {
        int index = Volatile.Read(ref _next) < _items.Length ? Interlocked.Increment(ref _next) - 1 : _items.Length;
        return index < _items.Length ? _items[index] : null;
    }

    public override long Read(CallerBuffer target) => FileError.IsDirectory.ToResult();

    public override long Write(CallerBuffer source) => FileError.IsDirectory.ToResult();

    protected override void Close() => _account.Refund(_cost);
}
