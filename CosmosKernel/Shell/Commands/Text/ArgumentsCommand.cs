using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class ArgumentsCommand() : Command("xargs", "Run a command on the words of the input")
{
    private const int SomeFailed = 123;
    private const int WasStopped = 124;
    private const int AskedToStop = 255;

    private static readonly CommandOption Null = new('0', "null", "Items end with NUL, as from 'find -print0'");
    private static readonly CommandOption Delimiter = new('d', "delimiter", @"Items end with this, such as '\n'", "CHARACTER");
    private static readonly CommandOption MostItems = new('n', "max-args", "At most so many items for one run", "COUNT");
    private static readonly CommandOption MostLines = new('L', "max-lines", "At most so many lines for one run", "COUNT");
    private static readonly CommandOption Replace = new('I', "replace", "Run once for each line, which stands for this text", "TEXT");
    private static readonly CommandOption NotIfEmpty = new('r', "no-run-if-empty", "Do not run if there is no item");
    private static readonly CommandOption Verbose = new('t', "verbose", "Show each command first");
    private static readonly CommandOption Parallel = new('P', "max-procs", "Accepted; the runs still take turns", "COUNT");

    public override string Group => "Text";

    public override string Arguments => "[COMMAND [ARGUMENT...]]";

    public override IReadOnlyList<CommandOption> Options => [Null, Delimiter, MostItems, MostLines, Replace, NotIfEmpty, Verbose, Parallel];

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => $"The command is echo unless one is named. The status is {SomeFailed} if a run failed.";

    internal override bool RefusesUnknownOptions => true;

    public override int Run(CommandContext context)
    {
        var work = new FileWork(Name, context);
        using var input = Input.Open(work, new(Input.StandardName, "/"));
        int result = ExitStatus.Success;
        foreach (List<Argument> words in Commands(context, ReadLines(work, input)))
        {
            if (context.Has(Verbose))
            {
                context.Error.WriteLine(Display.Printable.Escape(string.Join(' ', words.Select(word => word.Text))));
            }

            int status = StageRunner.RunApart(words, context.Scope with { Input = new NullChannel() });
            context.Cancellation.ThrowIfCancellationRequested();
            if (status is ExitStatus.NotFound or ExitStatus.BrokenPipe or AskedToStop)
            {
                return status == AskedToStop ? WasStopped : status;
            }

            result = status == ExitStatus.Success ? result : SomeFailed;
        }

        return result;
    }

    private static IEnumerable<List<string>> ReadLines(FileWork work, Input input)
    {
        CommandContext context = work.Context;
        if (context.LastOf(Null, Delimiter) is { } option)
        {
            byte delimiter = option == Null ? (byte)0 : ParseDelimiter(context.Value(Delimiter)!);
            return ItemReader.ReadDelimited(work, input, delimiter).Select(item => new List<string> { item });
        }

        return ItemReader.ReadDelimited(work, input, (byte)'\n')
            .Select(line => ItemReader.SplitWords(line, splitsAtBlanks: !context.Has(Replace)))
            .Where(items => items.Count > 0);
    }

    private static byte ParseDelimiter(string text)
    {
        int index = 1;
        return text switch
        {
            [char only] when char.IsAscii(only) => (byte)only,
            ['\\', ..] when Escapes.Read(text, ref index) is { } escaped && index == text.Length => escaped,
            _ => throw new UsageException($"the delimiter must be one ASCII character or an escape, not '{text}'"),
        };
    }

    private static IEnumerable<List<Argument>> Commands(CommandContext context, IEnumerable<List<string>> lines)
    {
        List<Argument> start = context.Words.Count > 0 ? context.Words : [new("echo")];
        if (context.Value(Replace) is { } mark)
        {
            if (mark.Length == 0)
            {
                throw new UsageException("the text of -I is empty");
            }

            return lines.Select(items => start.ConvertAll(word => word with { Text = word.Text.Replace(mark, items[0]) }));
        }

        return Batches(context, start, lines);
    }

    private static IEnumerable<List<Argument>> Batches(CommandContext context, List<Argument> start, IEnumerable<List<string>> lines)
    {
        long mostItems = context.Number(MostItems) ?? long.MaxValue;
        long mostLines = context.Number(MostLines) ?? long.MaxValue;
        if (mostItems == 0 || mostLines == 0)
        {
            throw new UsageException("COUNT must be at least 1");
        }

        var batch = new ArgumentBatch(start);
        long lineCount = 0;
        bool mustRun = !context.Has(NotIfEmpty);
        foreach (List<string> items in lines)
        {
            mustRun = false;
            foreach (string item in items)
            {
                batch.Add(new(item));
                if (batch.IsFull || batch.Count == mostItems)
                {
                    yield return batch.Take();
                }
            }

            if (++lineCount % mostLines == 0 && batch.Count > 0)
            {
                yield return batch.Take();
            }
        }

        if (batch.Count > 0 || mustRun)
        {
            yield return batch.Take();
        }
    }
}
