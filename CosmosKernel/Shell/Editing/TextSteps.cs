using System.Text;
using CosmosKernel.Shell.Display;
using CosmosKernel.Terminal;

namespace CosmosKernel.Shell.Editing;

/// <summary>The places in a text where a cursor may stand. A character counts as one with the marks that combine with it.</summary>
internal static class TextSteps
{
    public static bool IsBoundary(string text, int index) =>
        index == 0 || index >= text.Length
        || (Rune.TryGetRuneAt(text, index, out Rune next) ? CharacterWidth.Of(next) > 0 || Printable.IsControl(text[index]) : !char.IsLowSurrogate(text[index]));

    /// <summary>The nearest boundary at or before an index.</summary>
    public static int Align(string text, int index)
    {
        while (!IsBoundary(text, index))
        {
            index--;
        }

        return index;
    }

    public static int Previous(string text, int index) => Align(text, Math.Max(index - 1, 0));

    public static int Next(string text, int index)
    {
        do
        {
            index++;
        }
        while (!IsBoundary(text, index));
        return Math.Min(index, text.Length);
    }

    /// <summary>The start of the word before an index. Unless told otherwise, words are letters and digits.</summary>
    public static int PreviousWord(string text, int index, Func<char, bool>? isInWord = null)
    {
        isInWord ??= char.IsLetterOrDigit;
        for (bool hasEntered = false; index > 0 && (isInWord(text[Previous(text, index)]) || !hasEntered);)
        {
            index = Previous(text, index);
            hasEntered = isInWord(text[index]);
        }

        return index;
    }

    /// <summary>The end of the word after an index.</summary>
    public static int NextWord(string text, int index)
    {
        for (bool hasEntered = false; index < text.Length && (char.IsLetterOrDigit(text[index]) || !hasEntered); index = Next(text, index))
        {
            hasEntered = char.IsLetterOrDigit(text[index]);
        }

        return index;
    }
}
