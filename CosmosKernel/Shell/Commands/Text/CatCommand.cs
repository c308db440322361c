using CosmosKernel.Shell.Commands.Files;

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
                for (var lines = new LineReader(CleanText.Open(input)); lines.TryRead(out ReadOnlySpan<byte> line);)
                {
                    work.Output.Write(context.Paint($"{++number,6}", Tint.Muted) + '\t');
                    work.Output.WriteLine(line);
                }
            }
            else if (context.IsOutputTerminal || context.Has(AsText) || !work.Output.IsUtf8)
            {
                Chunks.Read(CleanText.Open(input), work.Output.Write);
            }
            else
            {
                Chunks.Read(input, context.Output.Write);
            }
        });
    }
}
