using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class FindCommand() : FileCommand("find", "Search a tree by name, size or time")
{
    private static readonly CommandOption Named = new(null, "name", "The name fits a pattern, such as '*.txt'", "PATTERN");
    private static readonly CommandOption NamedInAnyCase = new(null, "iname", "The same, in any case", "PATTERN");
    private static readonly CommandOption Type = new(null, "type", "It is a file (f) or a directory (d)", "f|d");
    private static readonly CommandOption Size = new(null, "size", "The file has this size, or more (+1M), or less (-10K)", "SIZE");
    private static readonly CommandOption Empty = new(null, "empty", "The file or directory is empty");
    private static readonly CommandOption Newer = new(null, "newer", "It was changed later than this file", "FILE");
    private static readonly CommandOption MinDepth = new(null, "mindepth", "It is at least so many levels down", "LEVELS");
    private static readonly CommandOption MaxDepth = new(null, "maxdepth", "It is at most so many levels down", "LEVELS");

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options => [Named, NamedInAnyCase, Type, Size, Empty, Newer, MinDepth, MaxDepth];

    public override string Details => "All conditions must hold. One dash will do: find /disk0 -name '*.txt' -size +1K";

    protected override void Run(CommandContext context, FileWork work)
    {
        if (context.Words.Find(word => word is { Text: "!" or "(" or ")" or ",", IsFileName: false }).Text is { } sign
            && !Operand.Resolve(context, sign).Exists)
        {
            throw new UsageException($"'{sign}' is not supported; all conditions must hold");
        }

        Predicate<Operand>[] conditions = [.. Conditions(context)];
        long deepest = context.Number(MaxDepth) ?? long.MaxValue;
        work.ForEach(context.Arguments.DefaultIfEmpty("."), root => work.Walk(root.Require(), item =>
        {
            if (Array.TrueForAll(conditions, condition => condition(item)))
            {
                work.Output.Write(context.Paint(item.Shown, item.IsDirectory ? Tint.Directory : Tint.None) + '\n');
            }

            if (item.IsDirectory)
            {
                work.Output.Flush();
            }

            return item.Depth < deepest;
        }));
    }

    private static IEnumerable<Predicate<Operand>> Conditions(CommandContext context)
    {
        foreach (CommandOption option in (CommandOption[])[Named, NamedInAnyCase])
        {
            foreach (string text in context.Values(option))
            {
                var pattern = new NamePattern(text);
                yield return item => pattern.Matches(item.Name, ignoreCase: option == NamedInAnyCase);
            }
        }

        foreach (string type in context.Values(Type))
        {
            bool wantsDirectory = type is "f" or "d" ? type == "d" : throw new UsageException($"the type is f or d, not '{type}'");
            yield return item => item.IsDirectory == wantsDirectory;
        }

        foreach (string size in context.Values(Size))
        {
            int wanted = size.StartsWith('+') ? 1 : size.StartsWith('-') ? -1 : 0;
            long bytes = ByteCount.Parse(size[Math.Abs(wanted)..]);
            yield return item => item.Info is FileInfo file && Math.Sign(file.Length - bytes) == wanted;
        }

        if (context.Has(Empty))
        {
            yield return item => item.Info is FileInfo file ? file.Length == 0 : item.List().Count == 0;
        }

        foreach (string other in context.Values(Newer))
        {
            DateTime time = Operand.Resolve(context, other) is { Exists: true } found
                ? found.Info.LastWriteTimeUtc
                : throw new CommandException($"{other}: no such file or directory");
            yield return item => item.Info.LastWriteTimeUtc > time;
        }

        if (context.Number(MinDepth) is { } shallowest)
        {
            yield return item => item.Depth >= shallowest;
        }
    }
}
