namespace Curl;

internal static class CommandLine
{
    private const string LongPrefix = "--";

    /// <exception cref="CurlException">The words are wrong, or a file that they name cannot be read.</exception>
    public static Options Parse(string[] arguments)
    {
        var options = new Options();
        Option[] table = new OptionTable(options).All;
        var words = new Queue<string>(arguments);
        while (options.Information is null && words.TryDequeue(out string? word))
        {
            if (word == LongPrefix)
            {
                options.Urls.AddRange(words);
                words.Clear();
            }
            else if (word.StartsWith(LongPrefix, StringComparison.Ordinal))
            {
                string[] parts = word.Split('=', 2);
                Apply(Array.Find(table, option => LongPrefix + option.LongName == parts[0]), parts[0], parts.ElementAtOrDefault(1), words);
            }
            else if (word is ['-', _, ..])
            {
                ReadLetters(table, word[1..], words);
            }
            else
            {
                options.Urls.Add(word);
            }
        }

        if (options.Information is null)
        {
            Check(options);
        }

        return options;
    }

    /// <summary>As in "-fsSLo name" and "-XPUT".</summary>
    private static void ReadLetters(Option[] table, string letters, Queue<string> words)
    {
        for (int index = 0; index < letters.Length; index++)
        {
            Option? option = Array.Find(table, option => option.Letter == letters[index]);
            string? value = option is { TakesValue: true } && index + 1 < letters.Length ? letters[(index + 1)..] : null;
            Apply(option, $"-{letters[index]}", value, words);
            if (value is not null)
            {
                return;
            }
        }
    }

    private static void Apply(Option? option, string typed, string? value, Queue<string> words)
    {
        try
        {
            if (option is null)
            {
                throw CurlException.Usage("is unknown");
            }

            if (option.TakesValue && value is null && !words.TryDequeue(out value))
            {
                throw CurlException.Usage("requires a value");
            }

            if (!option.TakesValue && value is not null)
            {
                throw CurlException.Usage("takes no value");
            }

            option.Apply(value ?? "");
        }
        catch (CurlException error)
        {
            throw new CurlException(error.Code, $"option {typed}: {error.Message}");
        }
    }

    private static void Check(Options options)
    {
        if (options.Urls.Count == 0)
        {
            throw CurlException.Usage("no URL specified");
        }

        bool posts = options.Data is not null && !options.PutsDataInQuery;
        bool[] kinds = [posts, options.Form.Count > 0, options.Uploads.Count > 0, options.IsHead];
        if (kinds.Count(isAsked => isAsked) > 1)
        {
            throw CurlException.Usage("only one of -d, -F, -T and -I can be used at a time");
        }

        if (options.ResumeAt is not null && (options.Range is not null || options.Uploads.Count > 0 || options.IsCompressed))
        {
            throw CurlException.Usage("-C cannot be used with -r, -T or --compressed");
        }
    }
}
