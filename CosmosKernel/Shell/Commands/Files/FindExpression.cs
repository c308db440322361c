using System.Globalization;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>Reads the words of <c>find</c>. Paths may stand anywhere among the conditions.</summary>
internal sealed class FindExpression(CommandContext context, FindActions actions)
{
    private readonly Queue<Argument> _words = new(context.Words);
    private bool _hasOnlyPathsLeft;
    private int _depth;

    public List<string> Roots { get; } = [];

    public long Shallowest { get; private set; }

    public long Deepest { get; private set; } = long.MaxValue;

    public Predicate<Operand> Read()
    {
        Predicate<Operand> test = Peek() is null ? _ => true : ReadChoice();
        return Peek() is null ? test : throw new UsageException("this ')' closes nothing");
    }

    private static bool Compare(string amount, long actual, Func<string, long> parse) => amount switch
    {
        ['+', .. string least] => actual > parse(least),
        ['-', .. string most] => actual < parse(most),
        _ => actual == parse(amount),
    };

    private static Predicate<Operand> Measuring(string amount, Func<string, long> parse, Func<Operand, long?> measure)
    {
        // A wrong amount is refused before anything is done.
        Compare(amount, 0, parse);
        return item => measure(item) is { } actual && Compare(amount, actual, parse);
    }

    private static long ParseNumber(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
        ? number
        : throw new UsageException($"'{text}' is not a whole number from 0 up");

    /// <summary>Passes over paths, and returns the next sign, or the next option with one dash.</summary>
    private string? Peek()
    {
        for (; _words.TryPeek(out Argument word); _words.Dequeue())
        {
            string text = word.Text;
            bool isPath = word.IsFileName || _hasOnlyPathsLeft;
            if (!isPath && text == "--")
            {
                _hasOnlyPathsLeft = true;
            }
            else if (!isPath && text is ['-', _, ..])
            {
                return text[1] == '-' ? text[1..] : text;
            }
            else if (!isPath && text is "!" or "(" or ")" or @"\!" or @"\(" or @"\)" && !Paths.Exists(context.WorkingDirectory, text))
            {
                return text[^1..];
            }
            else if (text == "," && !Paths.Exists(context.WorkingDirectory, text))
            {
                throw new UsageException("',' is not supported");
            }
            else
            {
                Roots.Add(text);
            }
        }

        return null;
    }

    private bool Take(params ReadOnlySpan<string> spellings) => Peek() is { } next && spellings.Contains(next) && _words.TryDequeue(out _);

    private Predicate<Operand> ReadChoice()
    {
        List<Predicate<Operand>> choices = [ReadAll()];
        while (Take("-o", "-or"))
        {
            choices.Add(ReadAll());
        }

        return item => choices.Exists(choice => choice(item));
    }

    private Predicate<Operand> ReadAll()
    {
        List<Predicate<Operand>> conditions = [ReadOne()];
        while (Take("-a", "-and") || Peek() is not (null or "-o" or "-or" or ")"))
        {
            conditions.Add(ReadOne());
        }

        return item => conditions.TrueForAll(condition => !actions.HasQuit && condition(item));
    }

    private Predicate<Operand> ReadOne()
    {
        bool isWanted = true;
        while (Take("!", "-not"))
        {
            isWanted = !isWanted;
        }

        Predicate<Operand> condition = Take("(") ? ReadGroup() : ReadOption();
        return item => condition(item) == isWanted;
    }

    private Predicate<Operand> ReadGroup()
    {
        if (++_depth > Parser.GreatestNesting)
        {
            throw new UsageException($"groups are nested more than {Parser.GreatestNesting} deep");
        }

        Predicate<Operand> group = ReadChoice();
        _depth--;
        return Take(")") ? group : throw new UsageException("a '(' is not closed");
    }

    private Predicate<Operand> ReadOption()
    {
        if (Peek() is not { } text || text is ")" or "-o" or "-or" or "-a" or "-and")
        {
            throw new UsageException("a condition is missing");
        }

        string typed = _words.Dequeue().Text;
        string[] parts = text.Split('=', 2);
        string Value() => parts is [_, string value] ? value : ParsedArguments.TakeValue(_words, typed, "a value");
        return ReadCondition(parts[0], Value) ?? ReadSetting(parts[0], Value) ?? ReadAction(parts[0])
            ?? throw new UsageException($"there is no option {typed}");
    }

    private Predicate<Operand>? ReadCondition(string name, Func<string> value)
    {
        switch (name)
        {
            case "-name" or "-iname" or "-path" or "-ipath" or "-wholename":
                var pattern = new NamePattern(value());
                return item => pattern.Matches(name is "-name" or "-iname" ? item.Name : item.Typed, ignoreCase: name[1] == 'i');
            case "-type":
                string type = value();
                bool isKnown = type is "f" or "d";
                return isKnown ? item => item.IsDirectory == (type == "d") : throw new UsageException($"the type is f or d, not '{type}'");
            case "-size":
                return Measuring(value(), ByteCount.Parse, item => (item.Info as FileInfo)?.Length);
            case "-mtime":
                return Measuring(value(), ParseNumber, item => (long)Math.Floor((DateTime.UtcNow - item.Info.LastWriteTimeUtc).TotalDays));
            case "-mmin":
                return Measuring(
                    value(), ParseNumber, item => (long)Math.Floor((DateTime.UtcNow - item.Info.LastWriteTimeUtc).TotalMinutes));
            case "-empty":
                return item => item.Info is FileInfo file ? file.Length == 0 : item.List().Count == 0;
            case "-newer":
                DateTime time = TimeOf(value());
                return item => item.Info.LastWriteTimeUtc > time;
            case "-true" or "-false":
                return _ => name == "-true";
            default:
                return null;
        }
    }

    private DateTime TimeOf(string path) => Operand.Resolve(context, path) is { Exists: true } found
        ? found.Info.LastWriteTimeUtc
        : throw new CommandException($"{path}: no such file or directory");

    private Predicate<Operand>? ReadSetting(string name, Func<string> value)
    {
        switch (name)
        {
            case "-mindepth":
                Shallowest = ParseNumber(value());
                return _ => true;
            case "-maxdepth":
                Deepest = ParseNumber(value());
                return _ => true;
            case "-depth":
                actions.IsDepthFirst = true;
                return _ => true;
            case "-prune":
                actions.Prunes = true;
                return _ => actions.IsPruned = true;
            case "-quit":
                return _ => !(actions.HasQuit = true);
            default:
                return null;
        }
    }

    private Predicate<Operand>? ReadAction(string name)
    {
        actions.HasAny = true;
        actions.Deletes |= name == "-delete";
        actions.IsDepthFirst |= actions.Deletes;
        return name switch
        {
            "-print" => actions.Print,
            "-print0" => actions.PrintWithNull,
            "-delete" => FindActions.Delete,
            "-exec" => ReadCommand(),
            _ => null,
        };
    }

    private Predicate<Operand> ReadCommand()
    {
        List<Argument> command = [];
        while (_words.TryDequeue(out Argument word))
        {
            if (word is { Text: ";", IsFileName: false } && command.Count > 0)
            {
                return actions.RunForEach(command);
            }

            if (word.Text == "+" && command is [_, .., { Text: "{}" }])
            {
                return actions.RunForMany(command[..^1]);
            }

            command.Add(word);
        }

        throw new UsageException(@"-exec needs a command that ends with \; or with {} +");
    }
}
