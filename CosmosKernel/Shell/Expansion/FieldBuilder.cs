using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Expansion;

/// <summary>Gathers the pieces of a word, and remembers which of its characters may be wildcards.</summary>
internal sealed class FieldBuilder(MemoryBudget memory)
{
    private const string Wildcards = "*?[";

    private readonly StringBuilder _text = new();
    private readonly List<Range> _active = [];

    /// <summary>Whether it is a word even if it is empty.</summary>
    public bool IsStarted { get; private set; }

    public bool HasWildcards { get; private set; }

    /// <param name="piece">The text.</param>
    /// <param name="isQuoted">Whether it counts even if it is empty.</param>
    /// <param name="isActive">Whether its wildcards are such.</param>
    public void Add(ReadOnlySpan<char> piece, bool isQuoted, bool isActive = false)
    {
        // It is held here, and then as a string.
        memory.Require(2L * sizeof(char) * (_text.Length + piece.Length), "for so long a word");
        if (isActive)
        {
            _active.Add(_text.Length..(_text.Length + piece.Length));
            HasWildcards |= piece.ContainsAny(Wildcards);
        }

        _text.Append(piece);
        IsStarted |= isQuoted || piece.Length > 0;
    }

    public bool IsLiteral(int index) => !_active.Exists(range => index >= range.Start.Value && index < range.End.Value);

    public void Clear()
    {
        _text.Clear();
        _active.Clear();
        (IsStarted, HasWildcards) = (false, false);
    }

    public override string ToString() => _text.ToString();
}
