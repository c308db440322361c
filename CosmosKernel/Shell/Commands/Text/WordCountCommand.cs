using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class WordCountCommand() : TextCommand("wc", "Count lines, words and bytes")
{
    private static readonly CommandOption Lines = new('l', "lines", "Count the line ends");
    private static readonly CommandOption Words = new('w', "words", "Count the words");
    private static readonly CommandOption Characters = new('m', "chars", "Count the characters; a line end is one");
    private static readonly CommandOption Bytes = new('c', "bytes", "Count the bytes as they are stored");

    public override IReadOnlyList<CommandOption> Options => [Lines, Words, Characters, Bytes];

    protected override void Run(CommandContext context, FileWork work)
    {
        CommandOption[] wanted = Options.Any(context.Has) ? [.. Options.Where(context.Has)] : [Lines, Words, Bytes];
        var table = new Table { RightAligned = [.. Enumerable.Range(0, wanted.Length)] };
        long[] totals = new long[wanted.Length];
        Input.ForEach(work, context.Arguments, input =>
        {
            long[] counts = Count(input, wanted);
            totals = [.. totals.Zip(counts, (total, count) => total + count)];
            table.Add([.. counts.Cast<object>(), context.Arguments.Count > 0 ? input.Source.Typed : ""]);
        });
        if (context.Arguments.Count > 1)
        {
            table.Add([.. totals.Cast<object>(), ("total", Tint.Muted)]);
        }

        table.WriteTo(context);
    }

    private static long[] Count(Input input, CommandOption[] wanted)
    {
        const int ContinuationMask = 0xC0;
        const int Continuation = 0x80;
        if (wanted is [var only] && only == Bytes)
        {
            input.Skip(long.MaxValue);
            return [input.Position];
        }

        long lines = 0, words = 0, characters = 0;
        bool needsEachByte = wanted.Contains(Words) || wanted.Contains(Characters);
        bool followsSpace = true;
        Chunks.Read(CleanText.Open(input), chunk =>
        {
            lines += chunk.Count((byte)'\n');
            foreach (byte next in needsEachByte ? chunk : [])
            {
                bool isSpace = next is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r');
                words += followsSpace && !isSpace ? 1 : 0;
                characters += (next & ContinuationMask) != Continuation ? 1 : 0;
                followsSpace = isSpace;
            }
        });
        return Array.ConvertAll(wanted, option => option == Lines ? lines : option == Words ? words : option == Characters ? characters : input.Position);
    }
}
