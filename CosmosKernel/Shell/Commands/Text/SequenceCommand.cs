using System.Globalization;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class SequenceCommand() : TextCommand("seq", "Print a row of numbers")
{
    private static readonly CommandOption Separator = new('s', "separator", "What comes between them, in place of a line end", "TEXT");
    private static readonly CommandOption EqualWidth = new('w', "equal-width", "Pad them with zeros");
    private static readonly CommandOption Format = new('f', "format", "Print each as printf would, such as '%.2f'", "FORMAT");

    public override string Arguments => "[FIRST [STEP]] LAST";

    public override IReadOnlyList<CommandOption> Options => [Separator, EqualWidth, Format];

    protected override void Run(CommandContext context, FileWork work)
    {
        decimal last = Parse(context.Arguments[^1]);
        decimal first = context.Arguments is [string start, _, ..] ? Parse(start) : 1;
        decimal step = context.Arguments is [_, string distance, _] ? Parse(distance) : 1;
        if (step == 0)
        {
            throw new UsageException("the step must not be 0");
        }

        string digits = $"F{Math.Max(first.Scale, step.Scale)}";
        int WidthOf(decimal number, string typed) => number.ToString(digits).Length + CountPadding(typed);
        int width = context.Has(EqualWidth) ? Math.Max(WidthOf(first, context.Arguments[0]), WidthOf(last, context.Arguments[^1])) : 0;
        string separator = context.Value(Separator) ?? "\n";
        string? format = context.Value(Format);
        bool isFirst = true;
        for (decimal number = first; step > 0 ? number <= last : number >= last; number += step)
        {
            work.Output.Write(isFirst ? "" : separator);
            isFirst = false;
            string text = number.ToString(digits);
            if (format is null)
            {
                work.Output.Write(number < 0 ? "-" + text[1..].PadLeft(Math.Max(width - 1, 0), '0') : text.PadLeft(width, '0'));
            }
            else
            {
                new FormatPrinter(work, [text]).Print(format);
            }
        }

        work.Output.Write(isFirst ? "" : "\n");
    }

    /// <summary>The zeros that were typed before a number, as in 007.</summary>
    private static int CountPadding(string typed)
    {
        string whole = typed.TrimStart('-', '+').Split('.')[0];
        return Math.Max(whole.Length - Math.Max(whole.TrimStart('0').Length, 1), 0);
    }

    private static decimal Parse(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : throw new UsageException($"'{text}' is not a number");
}
