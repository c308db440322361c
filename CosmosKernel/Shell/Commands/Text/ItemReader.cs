using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Splits the input of <c>xargs</c> into items.</summary>
internal static class ItemReader
{
    /// <summary>Items that end with a byte, and in which all else is plain.</summary>
    public static IEnumerable<string> ReadDelimited(FileWork work, Input input, byte delimiter)
    {
        Stream text = delimiter == '\n' ? CleanText.Open(input) : TextInput.OpenMarked(input);
        for (var lines = new LineReader(text, work.Context.Memory, delimiter); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            yield return work.Context.Legacy.Decode(line);
        }
    }

    /// <summary>The words of a line, which quotes may join. A backslash is plain, as it is in the shell.</summary>
    public static List<string> SplitWords(string line, bool splitsAtBlanks)
    {
        List<string> words = [];
        System.Text.StringBuilder? word = null;
        char? quote = null;
        foreach (char next in line.AsSpan().TrimStart(" \t"))
        {
            if (quote is null && splitsAtBlanks && next is ' ' or '\t')
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
            }
            else if (next == quote || (quote is null && next is '"' or '\''))
            {
                quote = quote is null ? next : null;
                word ??= new();
            }
            else
            {
                (word ??= new()).Append(next);
            }
        }

        if (quote is not null)
        {
            throw new CommandException($"a quote is not closed in: {line}; -d '\\n' takes each line as it is");
        }

        words.AddRange(word is null ? [] : [word.ToString()]);
        return words;
    }
}
