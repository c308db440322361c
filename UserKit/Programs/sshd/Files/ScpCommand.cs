using System.Text;

namespace CosmosKernel.Sshd.Files;

/// <summary>The command by which a client of the old protocol starts the far side of a copy, such as <c>scp -r -t -- notes</c>.</summary>
/// <param name="Flags">The letters of its options.</param>
/// <param name="Operands">The paths, as they were written.</param>
/// <param name="Home">What they are relative to.</param>
internal sealed record ScpCommand(string Flags, IReadOnlyList<string> Operands, string Home)
{
    // What a backslash takes the meaning from. Before anything else it is part of a path, as in 0:\notes.
    private const string Escapable = " '\"()&;$#";

    public bool Receives => Flags.Contains('t');

    public bool IsRecursive => Flags.Contains('r');

    public bool Preserves => Flags.Contains('p');

    public bool NeedsDirectory => Flags.Contains('d');

    /// <summary>Returns null for any other command.</summary>
    public static ScpCommand? Parse(string command, string home)
    {
        if (!command.StartsWith("scp ", StringComparison.Ordinal))
        {
            return null;
        }

        List<string> words = SplitWords(command)[1..];
        List<string> options = [.. words.TakeWhile(word => word is ['-', not '-', ..])];
        string flags = string.Concat(options);
        List<string> operands = words[options.Count..];
        return flags.AsSpan().ContainsAny('t', 'f') ? new(flags, operands is ["--", .. var rest] ? rest : operands, home) : null;
    }

    private static List<string> SplitWords(string command)
    {
        List<string> words = [];
        var word = new StringBuilder();
        char? quote = null;
        for (int index = 0; index < command.Length; index++)
        {
            char next = command[index];
            if (next == quote || (quote is null && next is '\'' or '"'))
            {
                quote = quote is null ? next : null;
            }
            else if (quote is null && next == ' ')
            {
                words.Add(word.ToString());
                word.Clear();
            }
            else
            {
                bool escapes = quote is null && next == '\\' && index + 1 < command.Length && Escapable.Contains(command[index + 1]);
                word.Append(escapes ? command[++index] : next);
            }
        }

        return [.. words.Append(word.ToString()).Where(found => found.Length > 0)];
    }
}
