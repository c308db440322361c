namespace CosmosKernel.Shell.Commands.Text;

/// <summary>The order that <c>sort</c> was asked for: by each key in turn, and then by the whole text.</summary>
internal sealed class LineOrder(SortKey[] keys) : IComparer<LineOrder.Line>
{
    /// <summary>Applies to the whole text alone. Each key has its own direction.</summary>
    public bool IsReversed { get; init; }

    /// <summary>Whether lines with equal keys count as equal.</summary>
    public bool IsByKeysAlone { get; init; }

    public Line Prepare(ReadOnlySpan<byte> text)
    {
        var line = new Line(text.ToArray(), new byte[keys.Length][]);
        for (int index = 0; index < keys.Length; index++)
        {
            line.Keys[index] = keys[index].Extract(line.Text);
        }

        return line;
    }

    public int Compare(Line left, Line right)
    {
        for (int index = 0; index < keys.Length; index++)
        {
            if (left.Keys[index].AsSpan().SequenceCompareTo(right.Keys[index]) is not 0 and int order)
            {
                return keys[index].IsReversed ? -order : order;
            }
        }

        int last = IsByKeysAlone ? 0 : left.Text.AsSpan().SequenceCompareTo(right.Text);
        return IsReversed ? -last : last;
    }

    internal readonly record struct Line(byte[] Text, byte[][] Keys);
}
