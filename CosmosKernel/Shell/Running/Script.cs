using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Runs a file of commands. All of it is read and checked first, so a mistake on any line keeps every line from running.</summary>
internal static class Script
{
    public const string Extension = ".sh";

    private const int LargestSize = 1024 * 1024;
    private const char Undecodable = '\uFFFD';

    /// <summary>DOS tools end a file with Ctrl+Z.</summary>
    private const char EndOfFileMark = '\x1A';

    /// <param name="words">The file's name, and its arguments.</param>
    /// <param name="outer">The scope whose variables and directory it uses and changes.</param>
    public static int Run(List<Argument> words, Scope outer)
    {
        string name = words[0].Text;
        List<List<Chain>> lines = [.. Read(name, Paths.Resolve(outer.State.Directory, name)).Select((line, index) => Parse(line, $"{name}:{index + 1}"))];
        Scope scope = outer with { Parameters = words, Depth = outer.Depth + 1 };
        for (int index = 0; index < lines.Count; index++)
        {
            Interpreter.Run(lines[index], scope with { Place = $"{name}:{index + 1}: " });
        }

        scope.State.IsExiting = false;
        return lines.Exists(line => line.Count > 0) ? scope.State.Status : ExitStatus.Success;
    }

    private static List<string> Read(string name, string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            if (file.Length > LargestSize)
            {
                throw new CommandException($"{name}: a script can have at most {Display.Quantity.Bytes(LargestSize)}");
            }

            using StreamReader reader = TextInput.Open(file);
            List<string> lines = [];
            while (reader.ReadLine() is { } line)
            {
                // Files that were joined have a byte-order mark where each began.
                lines.Add(line.TrimStart('\uFEFF').TrimEnd(EndOfFileMark));
            }

            return lines.Exists(line => line.Contains('\0')) ? throw new CommandException($"{name}: this is not a text file") : lines;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{name}: {PathErrors.Describe(error, path)}");
        }
    }

    private static List<Chain> Parse(string line, string place)
    {
        try
        {
            // A comment may be in any code page, but a guess at a name could touch the wrong file.
            List<Chain> chains = Parser.Parse(line);
            return chains.Exists(chain => chain.Text.Contains(Undecodable))
                ? throw new SyntaxException("this line is not valid Unicode; save the file as UTF-8")
                : chains;
        }
        catch (SyntaxException error)
        {
            throw new SyntaxException($"{place}: {error.Message}");
        }
    }
}
