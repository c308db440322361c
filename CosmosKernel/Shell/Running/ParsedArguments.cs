namespace CosmosKernel.Shell.Running;

/// <summary>A command's words, sorted into options and arguments by its definition.</summary>
internal sealed class ParsedArguments
{
    private const string EndOfOptions = "--";

    private readonly Command _command;
    private readonly Queue<Argument> _words;

    /// <exception cref="UsageException">The definition does not allow these words.</exception>
    public ParsedArguments(Command command, IEnumerable<Argument> words)
    {
        _command = command;
        _words = new(command.Prepare(words));
        if (command.TakesRawArguments)
        {
            // A program cannot be told which words are files, so those must not look like options.
            Arguments.AddRange(_words.Select(word =>
                word is { IsFileName: true, Text: ['-', ..] } ? word with { Text = "./" + word.Text } : word));
            return;
        }

        WantsHelp = command is { ReadsOwnOptions: true, KnowsHelpOption: true }
            && _words.TryPeek(out Argument first) && first is { Text: "--help", IsFileName: false };
        bool optionsEnded = command.ReadsOwnOptions;
        while (!WantsHelp && _words.TryDequeue(out Argument word))
        {
            if (optionsEnded || !LooksLikeOption(word))
            {
                Arguments.Add(word);
                optionsEnded |= command.OptionsEndAtFirstArgument;
            }
            else if (word.Text == EndOfOptions)
            {
                optionsEnded = true;
            }
            else if (word.Text.StartsWith(EndOfOptions, StringComparison.Ordinal))
            {
                ReadLongOption(word.Text[EndOfOptions.Length..]);
            }
            else
            {
                ReadShortOptions(word.Text[1..]);
            }
        }

        if (!WantsHelp && !command.ReadsOwnOptions)
        {
            CheckCount();
        }
    }

    public List<Argument> Arguments { get; } = [];

    /// <summary>The options by their long names, in order, and each as often as it was given.</summary>
    public List<(string Name, string? Value)> Options { get; } = [];

    public bool WantsHelp { get; private set; }

    /// <summary>Takes the word after an option.</summary>
    public static string TakeValue(Queue<Argument> words, string option, string wanted)
    {
        if (!words.TryDequeue(out Argument value))
        {
            throw new UsageException($"{option} needs {wanted}");
        }

        // As in "find -name *.txt", where the other names would become arguments.
        if (value.IsFileName && words.TryPeek(out Argument next) && next.IsFurtherMatch)
        {
            throw new UsageException($"{option} takes one value, but a wildcard found several; put a pattern in quotes");
        }

        return value.Text;
    }

    private bool LooksLikeOption(Argument word)
    {
        if (word.IsFileName || word.Text is not ['-', char first, ..])
        {
            return false;
        }

        if (char.IsAsciiDigit(first) || word.Text is [_, '.', >= '0' and <= '9', ..])
        {
            return _command.Options.Any(option => option.TakesBareNumber || option.Letter == first);
        }

        // What such a command does not know is its first argument, as in "echo -----".
        return !_command.OptionsEndAtFirstArgument || _command.RefusesUnknownOptions || word.Text is "--help" or EndOfOptions
            || _command.Options.Any(option => word.Text.Split('=')[0] == EndOfOptions + option.Name)
            || word.Text.Skip(1).All(letter => _command.Options.Any(option => option.Letter == letter || option.OtherLetter == letter));
    }

    private void ReadLongOption(string text)
    {
        string[] parts = text.Split('=', 2);
        if (parts[0] == "help")
        {
            WantsHelp = true;
            return;
        }

        CommandOption option = _command.Options.FirstOrDefault(option => option.Name == parts[0] || option.OtherName == parts[0])
            ?? throw new UsageException($"there is no option --{parts[0]}");
        Set(option, parts.Length > 1 ? parts[1] : null);
    }

    private void ReadShortOptions(string letters)
    {
        if (char.IsAsciiDigit(letters[0]) && _command.Options.FirstOrDefault(option => option.TakesBareNumber) is { } number)
        {
            // As in "gzip -9c".
            string rest = letters.AsSpan().TrimStart("0123456789").ToString();
            Set(number, letters[..^rest.Length]);
            letters = rest;
        }

        // As in "find -name".
        if (_command.Options.FirstOrDefault(option => option.Name == letters) is { } spelledOut)
        {
            Set(spelledOut, null);
            return;
        }

        for (int index = 0; index < letters.Length; index++)
        {
            char letter = letters[index];
            CommandOption option = _command.Options.FirstOrDefault(option => option.Letter == letter || option.OtherLetter == letter)
                ?? throw new UsageException($"there is no option -{letters}");
            if ((option.ValueName is not null || option.IsValueOptional) && index + 1 < letters.Length)
            {
                Set(option, letters[(index + 1)..]);
                return;
            }

            Set(option, null);
        }
    }

    private void Set(CommandOption option, string? value)
    {
        if (option.ValueName is null && value is not null && !option.IsValueOptional)
        {
            throw new UsageException($"--{option.Name} takes no value");
        }

        if (option.ValueName is not null && value is null && !option.IsValueOptional)
        {
            value = TakeValue(_words, $"--{option.Name}", $"a value: {option.ValueName}");
        }

        Options.Add((option.Name, value));
    }

    private void CheckCount()
    {
        string[] names = _command.Arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        List<string> required = [];
        int depth = 0;
        foreach (string name in names)
        {
            if (depth == 0 && name[0] != '[')
            {
                required.Add(name.TrimEnd('.'));
            }

            depth += name.Count('[') - name.Count(']');
        }

        if (Arguments.Count < required.Count)
        {
            throw new UsageException($"{required[Arguments.Count]} is missing");
        }

        if (Arguments.Count > names.Length && !_command.Arguments.Contains("...", StringComparison.Ordinal))
        {
            throw new UsageException($"'{Arguments[names.Length].Text}' is one argument too many");
        }
    }
}
