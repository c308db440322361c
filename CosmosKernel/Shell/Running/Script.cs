using System.Text;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Runs a file of commands. All of it is read and checked first, so a mistake on any line keeps every line from running.</summary>
internal static class Script
{
    public const string Extension = ".sh";

    private const int LargestSize = 1024 * 1024;
    private const int SampleSize = 256;

    /// <summary>DOS tools end a file with Ctrl+Z.</summary>
    private const char EndOfFileMark = '\x1A';

    /// <param name="words">The file's name, and its arguments.</param>
    /// <param name="outer">The scope whose variables and directory it uses and changes.</param>
    public static int Run(List<Argument> words, Scope outer)
    {
        string name = words[0].Text;
        return Run(Parser.Parse(Read(name, Paths.Resolve(outer.State.Directory, name)), name), words, outer);
    }

    public static int Run(List<Chain> commands, List<Argument> parameters, Scope outer)
    {
        ShellState state = outer.State;
        ParameterList before = state.Parameters;
        state.Parameters = ParameterList.Of(parameters[0].Text, parameters.Skip(1));
        int status = Interpreter.Run(commands, outer with { IsInScript = true, Depth = outer.Depth + 1, Loops = 0, OpenAliases = [] });
        (state.Parameters, state.Flow) = (before, Flow.Onward);
        return status;
    }

    /// <summary>Whether a file is for this shell, by its name or its first line.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isInBin">There, any text will do that names no other interpreter.</param>
    public static bool IsScript(string path, bool isInBin)
    {
        if (path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        try
        {
            using StreamReader reader =
                TextInput.Open(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
            Span<char> sample = stackalloc char[SampleSize];
            string start = sample[..reader.Read(sample)].ToString();
            if (start.Length == 0 || start.Any(character => character is < '\t' or '\x7F'))
            {
                return false;
            }

            string[] names = start.Split('\n', '\r')[0].Split('/', ' ');
            return start.StartsWith("#!", StringComparison.Ordinal) ? names.Any(name => name is "sh" or "dash" or "bash") : isInBin;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The attempt to start it will say what is wrong.
            return false;
        }
    }

    private static string Read(string name, string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            if (file.Length > LargestSize)
            {
                throw new CommandException($"{name}: a script can have at most {Display.Quantity.Bytes(LargestSize)}");
            }

            using StreamReader reader = TextInput.Open(file);
            var text = new StringBuilder();
            while (reader.ReadLine() is { } line)
            {
                if (line.Contains('\0'))
                {
                    throw new CommandException($"{name}: this is not a text file");
                }

                // Files that were joined have a byte-order mark where each began.
                text.Append(line.AsSpan().TrimStart('\uFEFF').TrimEnd(EndOfFileMark)).Append('\n');
            }

            return text.ToString();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{name}: {PathErrors.Describe(error, path)}");
        }
    }
}
