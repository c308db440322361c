using System.Text.RegularExpressions;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class GrepCommand() : Command("grep", "Show the lines that match a pattern")
{
    private static readonly CommandOption Pattern = new('e', "regexp", "A pattern; there may be several", "PATTERN");
    private static readonly CommandOption PatternFile = new('f', "file", "A file with a pattern on each line", "FILE");
    private static readonly CommandOption Perl = new('P', "perl-regexp", "The pattern is one of .NET, which are like Perl's");
    private static readonly CommandOption Exclude = new(null, "exclude", "Pass over the names that fit", "NAMES");
    private static readonly CommandOption ExcludeDirectory = new(null, "exclude-dir", "Pass over these directories", "NAMES");
    private static readonly CommandOption AsText = new('a', "text", "Show the lines of binary files too");
    private static readonly CommandOption NoBinary = new('I', "no-binary", "Pass over binary files");
    private static readonly CommandOption NoMessages = new('s', "no-messages", "Say nothing of files that are not there");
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

    public override string Arguments => "[PATTERN] [FILE...]";

    public override IReadOnlyList<CommandOption> Options =>
    [
        Pattern, PatternFile, IgnoreCase, Invert, Word, WholeLine, Extended, Fixed, Perl, Recursive, Include, Exclude, ExcludeDirectory,
        AsText, NoBinary, Number, WithName, NoName, OnlyMatching, Count, FilesWith, FilesWithout, Quiet, NoMessages, Most, After, Before,
        Around, CommandOption.Color, CommandOption.FromHabit('G', "basic-regexp"), CommandOption.FromHabit(null, "line-buffered"),
    ];

    public override string Details => """
        PATTERN is a POSIX regular expression; put -e before one that starts with a dash.
        The status is 0 if a line was selected, 1 if none was, and 2 after an error.
        """;

    public override int Run(CommandContext context)
    {
        var work = new FileWork(Name, context);
        bool isPatternFirst = context.LastOf(Pattern, PatternFile) is null;
        List<string> patterns = isPatternFirst ? [FirstArgument(context)] : context.Values(Pattern);
        patterns = [.. patterns.SelectMany(text => text.Split('\n'))];
        context.Values(PatternFile).ForEach(name => patterns.AddRange(Input.ReadAllLines(work, name)));
        if (work.FailureCount > 0)
        {
            return ExitStatus.Misuse;
        }

        string[] paths =
            [.. context.Arguments.Skip(isPatternFirst ? 1 : 0).DefaultIfEmpty(context.Has(Recursive) ? "." : Input.StandardName)];
        bool isFound = SearchAll(work, CreateSearch(work, patterns, paths.Length), paths);
        work.Output.Finish();
        if (work.FailureCount > 0 && !(isFound && context.Has(Quiet)))
        {
            return ExitStatus.Misuse;
        }

        return isFound ? ExitStatus.Success : ExitStatus.Failure;
    }

    private static string FirstArgument(CommandContext context) => context.Words switch
    {
        [] => throw new UsageException("PATTERN is missing"),
        [{ IsFileName: true } first, { IsFurtherMatch: true }, ..] => throw new UsageException(
            $"the pattern would be '{first.Text}', one of the files that a wildcard found; put a pattern in quotes"),
        _ => context.Arguments[0],
    };

    private static LineSearch CreateSearch(FileWork work, List<string> patterns, int pathCount)
    {
        CommandContext context = work.Context;
        return new LineSearch(work, Compile(context, patterns))
        {
            IsInverted = context.Has(Invert),
            IsPatternAscii = patterns.TrueForAll(text => System.Text.Ascii.IsValid(text)),
            ShowsBinary = context.Has(AsText),
            SkipsBinary = context.Has(NoBinary),
            ShowsLines = !context.Has(Count) && !NeedsOneLine(context),
            ShowsNames = context.LastOf(WithName, NoName) is { } names ? names == WithName : context.Has(Recursive) || pathCount > 1,
            ShowsNumbers = context.Has(Number),
            ShowsOnlyMatches = context.Has(OnlyMatching),
            LinesBefore = context.Number(Before) ?? context.Number(Around) ?? 0,
            LinesAfter = context.Number(After) ?? context.Number(Around) ?? 0,
        };
    }

    private static bool SearchAll(FileWork work, LineSearch search, string[] paths)
    {
        CommandContext context = work.Context;
        Predicate<Operand> isIncluded = context.Has(Include) ? NamedBy(context, Include) : _ => true;
        Predicate<Operand> isExcluded = NamedBy(context, Exclude);
        Predicate<Operand> isClosed = NamedBy(context, ExcludeDirectory);
        bool isFound = false;
        work.ForEach(paths, root => work.Walk(root, item =>
        {
            if (item.IsDirectory && context.Has(Recursive))
            {
                return item.Depth == 0 || !isClosed(item);
            }

            bool isStandard = item.Typed == Input.StandardName;
            if (context.Has(NoMessages) && !isStandard && (item.IsDirectory || !item.Exists))
            {
                work.CountFailure();
            }
            else if ((isStandard || (isIncluded(item) && !isExcluded(item))) && !(isFound && context.Has(Quiet)))
            {
                isFound |= Search(work, search, item);
            }

            return false;
        }));
        return isFound;
    }

    private static Predicate<Operand> NamedBy(CommandContext context, CommandOption option)
    {
        List<NamePattern> patterns = context.Values(option).ConvertAll(names => new NamePattern(names));
        return item => patterns.Exists(names => names.Matches(item.Name, ignoreCase: true));
    }

    private static bool NeedsOneLine(CommandContext context) =>
        context.Has(Quiet) || context.Has(FilesWith) || context.Has(FilesWithout);

    private static Regex Compile(CommandContext context, List<string> patterns)
    {
        if (context.Has(Fixed) && context.Has(Extended))
        {
            throw new UsageException("-E and -F exclude each other");
        }

        string Translate(string typed) =>
            context.Has(Fixed) ? Regex.Escape(typed) : context.Has(Perl) ? typed : PosixPattern.Translate(typed, context.Has(Extended));
        return PosixPattern.Compile(string.Join("' or '", patterns), () =>
        {
            const string Nothing = "(?!)";
            string pattern = patterns.Count == 0 ? Nothing : string.Join('|', patterns.Select(Translate));
            return context.Has(WholeLine) ? $"^(?:{pattern})$" : context.Has(Word) ? $@"(?<!\w)(?:{pattern})(?!\w)" : pattern;
        }, context.Has(IgnoreCase));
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
            throw PosixPattern.TookTooLong();
        }

        string name = context.Paint(file.Shown, Tint.Accent);
        work.Output.Write(context.Has(Quiet) ? ""
            : NeedsOneLine(context) ? (count > 0 == (context.LastOf(FilesWith, FilesWithout) == FilesWith) ? name + '\n' : "")
            : context.Has(Count) ? $"{(search.ShowsNames ? name + ':' : "")}{count}\n"
            : "");
        return count > 0;
    }
}
