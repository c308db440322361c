using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class HeadCommand() : TextCommand("head", "Show the first lines")
{
    private const int UsualLines = 10;

    private static readonly CommandOption Lines = new('n', "lines", $"So many lines in place of {UsualLines}; -5 will do", "COUNT")
    {
        TakesBareNumber = true,
    };

    private static readonly CommandOption Bytes = new('c', "bytes", "So many bytes, as they are", "SIZE");

    public override IReadOnlyList<CommandOption> Options => [Lines, Bytes];

    protected override void Run(CommandContext context, FileWork work)
    {
        long? bytes = context.LastOf(Lines, Bytes) == Bytes ? ByteCount.Parse(context.Value(Bytes)!) : null;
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
}
