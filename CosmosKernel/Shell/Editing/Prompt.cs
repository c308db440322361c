using System.Text;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Editing;

/// <summary>The coloured text before the line.</summary>
internal sealed class Prompt(params (string Text, Tint Tint)[] pieces)
{
    public string Plain { get; } = string.Concat(pieces.Select(piece => Printable.Escape(piece.Text)));

    /// <summary>For the further lines of a command that is not finished.</summary>
    public static Prompt Continuation { get; } = new(("> ", Tint.Muted));

    public static Prompt For(string directory) =>
        new(("cosmos", Tint.Accent), (":", Tint.Muted), (directory, Tint.Directory), ("> ", Tint.None));

    /// <summary>Appends a range of a text that starts with <see cref="Plain"/>, in colour as far as it is the prompt's.</summary>
    public void Paint(StringBuilder output, string text, int start, int end)
    {
        int pieceEnd = 0;
        foreach ((string piece, Tint tint) in pieces)
        {
            pieceEnd = Math.Min(pieceEnd + Printable.Escape(piece).Length, end);
            if (start < pieceEnd)
            {
                output.Append(Ansi.Paint(text[start..pieceEnd], tint));
                start = pieceEnd;
            }
        }

        output.Append(text, start, end - start);
    }
}
