using System.Buffers;
using System.Text.Unicode;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class CatCommand() : TextCommand("cat", "Show or join files")
{
    private static readonly CommandOption Number = new('n', "number", "Number the lines");
    private static readonly CommandOption NumberFilled = new('b', "number-nonblank", "Number those that are not empty");
    private static readonly CommandOption Squeeze = new('s', "squeeze-blank", "Keep one of each run of empty lines");
    private static readonly CommandOption ShowAll = new('A', "show-all", "Spell out the bytes that do not show, such as ^M and ^I");
    private static readonly CommandOption AsText = new(null, "text", "Convert to UTF-8 with LF, also for a pipe or a file");

    public override IReadOnlyList<string> Aliases => ["type"];

    public override IReadOnlyList<CommandOption> Options => [Number, NumberFilled, Squeeze, ShowAll, AsText];

    public override string Details => "The terminal gets text, whatever its encoding. A pipe or a file gets the bytes as they are.";

    protected override void Run(CommandContext context, FileWork work)
    {
        long number = 0;
        work.Output.ConvertsCodePage = context.Has(AsText);
        Input.ForEach(work, context.Arguments, input =>
        {
            if (context.LastOf(Number, NumberFilled, Squeeze, ShowAll) is not null)
            {
                ShowLines(work, context.Has(ShowAll) ? new(input, context.Memory) { KeepsAllBytes = true } : input.ReadLines(), ref number);
            }
            else if (context.IsOutputTerminal || context.Has(AsText) || (!work.Output.IsUtf8 && StartsAsText(input)))
            {
                Chunks.Read(CleanText.Open(input), work.Output.Write);
            }
            else
            {
                Chunks.Read(input, context.Output.Write);
            }
        });
    }

    private static void ShowLines(FileWork work, LineReader lines, ref long number)
    {
        CommandContext context = work.Context;
        (bool squeezes, bool spells) = (context.Has(Squeeze), context.Has(ShowAll));
        (bool numbersFilled, bool numbersAll) = (context.Has(NumberFilled), context.Has(Number) && !context.Has(NumberFilled));
        for (bool followsEmpty = false; lines.TryRead(out ReadOnlySpan<byte> line); followsEmpty = line.IsEmpty)
        {
            if (squeezes && followsEmpty && line.IsEmpty)
            {
                continue;
            }

            if (numbersAll || (numbersFilled && !line.IsEmpty))
            {
                work.Output.Write(context.Paint($"{++number,6}", Tint.Muted) + '\t');
            }

            if (spells)
            {
                work.Output.Write(string.Concat(line.ToArray().Select(Spell)) + (lines.WasTerminated ? "$\n" : ""));
            }
            else
            {
                work.Output.WriteLine(line);
            }
        }
    }

    private static string Spell(byte value)
    {
        const int HighBit = 0x80;
        const int ControlBit = 0x40;
        char low = (char)(value % HighBit);
        return (value >= HighBit ? "M-" : "") + (char.IsControl(low) ? $"^{(char)(low ^ ControlBit)}" : $"{low}");
    }

    /// <summary>Otherwise it may be the second part of a file whose first bytes only look like a byte-order mark.</summary>
    private static bool StartsAsText(Input input)
    {
        const int SampleSize = 4096;
        if (!input.IsFile)
        {
            return true;
        }

        byte[] buffer = new byte[SampleSize];
        ReadOnlySpan<byte> sample = buffer.AsSpan(0, input.Read(buffer));
        input.Position = 0;
        char[] text = new char[SampleSize];
        OperationStatus decoding = Utf8.ToUtf16(sample, text, out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        return TextForm.FromMark(sample) is not null || (!sample.Contains((byte)0) && decoding != OperationStatus.InvalidData);
    }
}
