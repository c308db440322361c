using System.Buffers;
using System.Text.Unicode;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class CatCommand() : TextCommand("cat", "Show or join files")
{
    private static readonly CommandOption Number = new('n', "number", "Number the lines");
    private static readonly CommandOption AsText = new(null, "text", "Convert to UTF-8 with LF, also for a pipe or a file");

    public override IReadOnlyList<string> Aliases => ["type"];

    public override IReadOnlyList<CommandOption> Options => [Number, AsText];

    public override string Details => "The terminal gets text, whatever its encoding. A pipe or a file gets the bytes as they are.";

    protected override void Run(CommandContext context, FileWork work)
    {
        long number = 0;
        Input.ForEach(work, context.Arguments, input =>
        {
            if (context.Has(Number))
            {
                for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line);)
                {
                    work.Output.Write(context.Paint($"{++number,6}", Tint.Muted) + '\t');
                    work.Output.WriteLine(line);
                }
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
