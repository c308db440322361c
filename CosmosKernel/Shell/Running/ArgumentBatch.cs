using System.Text;

namespace CosmosKernel.Shell.Running;

/// <summary>Gathers arguments for one run of a command, as <c>xargs</c> and <c>find -exec … +</c> do.</summary>
/// <param name="start">The command's name, and the arguments that every run has.</param>
internal sealed class ArgumentBatch(List<Argument> start)
{
    /// <summary>Well below what a program may be started with.</summary>
    private const int FullSize = 32 * 1024;

    private readonly List<Argument> _items = [];
    private int _size;

    public int Count => _items.Count;

    public bool IsFull => _size >= FullSize;

    public void Add(Argument item)
    {
        _items.Add(item);
        _size += Encoding.UTF8.GetByteCount(item.Text) + 1;
    }

    public List<Argument> Take()
    {
        List<Argument> words = [.. start, .. _items];
        _items.Clear();
        _size = 0;
        return words;
    }
}
