using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class HeadCommand() : TextCommand("head", "Show the first lines")
{
    private const int UsualLines = 10;

    private static readonly CommandOption Lines = new('n', "lines", $"So many lines in place of {UsualLines}; -n -2 is all but 2", "COUNT")
    {
        TakesBareNumber = true,
    };

    private static readonly CommandOption Bytes = new('c', "bytes", "So many bytes, as they are", "SIZE");

    public override IReadOnlyList<CommandOption> Options => [Lines, Bytes, NoHeadings, Headings];

    protected override void Run(CommandContext context, FileWork work)
    {
        long? bytes = context.LastOf(Lines, Bytes) == Bytes ? ByteCount.Parse(context.Value(Bytes)!) : null;
        if (bytes is null && context.Value(Lines) is ['-', .. string digits] && long.TryParse(digits, out long dropped) && dropped >= 0)
        {
            ForEachSection(work, input => ShowAllBut(work, input, dropped));
            return;
        }

        long lines = context.Number(Lines) ?? UsualLines;
        ForEachSection(work, input =>
        {
            long left = lines;
            if (bytes is { } limit)
            {
                Chunks.Read(input, limit, work.Output.Write);
            }
            else if (left > 0)
            {
                Chunks.ReadWhile(CleanText.Open(input), long.MaxValue, chunk =>
                {
                    work.Output.Write(chunk[..Chunks.PassLines(chunk, ref left)]);
                    return left > 0;
                });
            }
        });
    }

    private static void ShowAllBut(FileWork work, Input input, long dropped)
    {
        var last = new HeldBytes(work.Context.Memory, "to hold so many lines");
        for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            last.Add(lines.WasTerminated ? [.. line, (byte)'\n'] : line.ToArray());
            work.Output.Write(last.Count > dropped ? last.Take() : []);
        }
    }
}
