using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Expansion;

/// <summary>The characters of <c>$IFS</c>, which split what <c>read</c> and <c>$(…)</c> bring. A run of its blanks counts as one.</summary>
internal sealed class FieldSeparators(Variables variables)
{
    private const string Usual = " \t\n";

    private readonly string _all = variables["IFS"] ?? Usual;

    /// <summary>What <c>"$*"</c> puts between the arguments.</summary>
    public string Joint => _all[..Math.Min(_all.Length, 1)];

    public bool IsBlank(char character) => Usual.Contains(character) && _all.Contains(character);

    public int SkipBlanks(string text, int index)
    {
        while (index < text.Length && IsBlank(text[index]))
        {
            index++;
        }

        return index;
    }

    /// <summary>Where the field that starts at an index ends, and where the next one starts.</summary>
    public (int End, int Next) Measure(string text, int start)
    {
        int end = text.AsSpan(start).IndexOfAny(_all) is >= 0 and int length ? start + length : text.Length;
        int next = SkipBlanks(text, end);
        return (end, next < text.Length && _all.Contains(text[next]) ? SkipBlanks(text, next + 1) : next);
    }

    public bool IsMark(char character) => _all.Contains(character) && !IsBlank(character);
}
