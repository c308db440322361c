using System.Text.RegularExpressions;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class GrepCommand() : Command("grep", "Show the lines that match a pattern")
{
    /// <summary>Nothing can interrupt a match, and some patterns would take years over one line.</summary>
    private static readonly TimeSpan LineLimit = TimeSpan.FromSeconds(3);

    private static readonly CommandOption IgnoreCase = new('i', "ignore-case", "In any case");
    private static readonly CommandOption Invert = new('v', "invert-match", "Select the lines that do not match");
    private static readonly CommandOption Word = new('w', "word-regexp", "Match whole words only");
    private static readonly CommandOption WholeLine = new('x', "line-regexp", "Match whole lines only");
    private static readonly CommandOption Extended = new('E', "extended-regexp", "( ) { } | + ? are special without a backslash");
    private static readonly CommandOption Fixed = new('F', "fixed-strings", "No character is special");
    private static readonly CommandOption Recursive = new('r', "recursive", "Search directories; alone, this one") { OtherLetter = 'R' };
    private static readonly CommandOption Include = new(null, "include", "Search only the names that fit, such as '*.txt'", "NAMES");
    private static readonly CommandOption Number = new('n', "line-number", "Show line numbers");
    private static readonly CommandOption WithName = new('H', "with-filename", "Show the file's name even if there is only one");
    private static readonly CommandOption NoName = new('h', "no-filename", "Show no names");
    private static readonly CommandOption OnlyMatching = new('o', "only-matching", "Show only the parts that match");
    private static readonly CommandOption Count = new('c', "count", "Show only how many lines match");
    private static readonly CommandOption FilesWith = new('l', "files-with-matches", "Show only the names of the files that match");
    private static readonly CommandOption FilesWithout = new('L', "files-without-match", "Show only the names of the others");
    private static readonly CommandOption Quiet = new('q', "quiet", "Show nothing");
    private static readonly CommandOption Most = new('m', "max-count", "Stop after so many lines of each file", "COUNT");
    private static readonly CommandOption After = new('A', "after-context", "Show the lines after each match too", "COUNT");
    private static readonly CommandOption Before = new('B', "before-context", "Show the lines before it", "COUNT");
    private static readonly CommandOption Around = new('C', "context", "Show both", "COUNT");

    public override string Group => "Text";

    public override string Arguments => "PATTERN [FILE...]";

    public override IReadOnlyList<CommandOption> Options =>
    [
        IgnoreCase, Invert, Word, WholeLine, Extended, Fixed, Recursive, Include, Number, WithName, NoName, OnlyMatching, Count,
        FilesWith, FilesWithout, Quiet, Most, After, Before, Around,
    ];

    public override string Details => """
        PATTERN is a POSIX regular expression; put -- before one that starts with a dash.
        The status is 0 if a line was selected, 1 if none was, and 2 after an error.
        """;

    public override int Run(CommandContext context)
    {
        var work = new FileWork(Name, context);
        string[] paths = [.. context.Arguments.Skip(1).DefaultIfEmpty(context.Has(Recursive) ? "." : Input.StandardName)];
        List<NamePattern> included = context.Values(Include).ConvertAll(names => new NamePattern(names));
        bool IsIncluded(Operand file) =>
            included.Count == 0 || file.Typed == Input.StandardName || included.Exists(names => names.Matches(file.Name, ignoreCase: true));

        var search = new LineSearch(work, Compile(context))
        {
            IsInverted = context.Has(Invert),
            ShowsLines = !context.Has(Count) && !NeedsOneLine(context),
            ShowsNames = context.LastOf(WithName, NoName) is { } names ? names == WithName : context.Has(Recursive) || paths.Length > 1,
            ShowsNumbers = context.Has(Number),
            ShowsOnlyMatches = context.Has(OnlyMatching),
            LinesBefore = context.Number(Before) ?? context.Number(Around) ?? 0,
            LinesAfter = context.Number(After) ?? context.Number(Around) ?? 0,
        };
        bool isFound = false;
        work.ForEach(paths, root => work.Walk(root, item =>
        {
            bool isEntered = item.IsDirectory && context.Has(Recursive);
            if (!isEntered && IsIncluded(item) && !(isFound && context.Has(Quiet)))
            {
                isFound |= Search(work, search, item);
            }

            return isEntered;
        }));
        work.Output.Flush();
        if (work.FailureCount > 0 && !(isFound && context.Has(Quiet)))
        {
            return ExitStatus.Misuse;
        }

        return isFound ? ExitStatus.Success : ExitStatus.Failure;
    }

    private static bool NeedsOneLine(CommandContext context) =>
        context.Has(Quiet) || context.Has(FilesWith) || context.Has(FilesWithout);

    private static Regex Compile(CommandContext context)
    {
        string typed = context.Arguments[0];
        if (context.Has(Fixed) && context.Has(Extended))
        {
            throw new UsageException("-E and -F exclude each other");
        }

        if (context.Words is [{ IsFileName: true }, { IsFurtherMatch: true }, ..])
        {
            throw new UsageException($"the pattern would be '{typed}', one of the files that a wildcard found; put a pattern in quotes");
        }

        try
        {
            string pattern = context.Has(Fixed) ? Regex.Escape(typed) : PosixPattern.Translate(typed, context.Has(Extended));
            pattern = context.Has(WholeLine) ? $"^(?:{pattern})$" : context.Has(Word) ? $@"(?<!\w)(?:{pattern})(?!\w)" : pattern;
            RegexOptions casing = context.Has(IgnoreCase) ? RegexOptions.IgnoreCase : RegexOptions.None;
            return new Regex(pattern, RegexOptions.CultureInvariant | casing, LineLimit);
        }
        catch (ArgumentException error)
        {
            // .NET's message starts with the rewritten pattern, which the user has not seen.
            string reason = error is RegexParseException { Offset: int offset }
                ? error.Message.Split($"offset {offset}. ")[^1].TrimEnd('.')
                : error.Message;
            throw new UsageException($"'{typed}' is not a valid pattern: {reason}");
        }
    }

    private static bool Search(FileWork work, LineSearch search, Operand file)
    {
        CommandContext context = work.Context;
        using var input = Input.Open(work, file);
        long count;
        try
        {
            count = search.Search(input, Math.Min(NeedsOneLine(context) ? 1 : long.MaxValue, context.Number(Most) ?? long.MaxValue));
        }
        catch (RegexMatchTimeoutException)
        {
            throw new CommandException($"the pattern takes more than {LineLimit.TotalSeconds} s over one line");
        }

        string name = context.Paint(file.Shown, Tint.Accent);
        work.Output.Write(context.Has(Quiet) ? ""
            : NeedsOneLine(context) ? (count > 0 == (context.LastOf(FilesWith, FilesWithout) == FilesWith) ? name + '\n' : "")
            : context.Has(Count) ? $"{(search.ShowsNames ? name + ':' : "")}{count}\n"
            : "");
        return count > 0;
    }
}
