namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>One instruction of a script. A script is a flat list, in which blocks and branches jump.</summary>
internal sealed class SedInstruction(char letter, SedAddress? first, SedAddress? last, bool isNegated)
{
    public char Letter => letter;

    public SedAddress? First => first;

    public SedAddress? Last => last;

    public bool IsNegated => isNegated;

    /// <summary>A label, a text to add, a file to read, a replacement, or what <c>y</c> replaces.</summary>
    public string Text { get; set; } = "";

    /// <summary>What <c>y</c> puts in its place.</summary>
    public string OtherText { get; set; } = "";

    public string? OutputFile { get; set; }

    /// <summary>Where it jumps to, the status of <c>q</c>, or the first match that <c>s</c> replaces.</summary>
    public int Number { get; set; }

    public LongestMatches? Pattern { get; set; }

    public bool IsGlobal { get; set; }

    public bool Prints { get; set; }

    /// <summary>While a range is open, the line that opened it.</summary>
    public long? RangeStart { get; set; }

    /// <summary>A range that starts at a number opens only once.</summary>
    public bool HasOpened { get; set; }
}
