using System.Text;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Streams;

namespace FileTools;

/// <summary>
/// One run of a tool, given as <c>TOOL --option[=value]... -- ARGUMENT...</c>. The shell's <c>FileTools.cs</c> defines the options.
/// A file that fails is reported, and the work goes on with the next.
/// </summary>
internal sealed class Job(string[] words, string directory, Stream input, Stream output, TextWriter error)
{
    public const string StandardName = "-";

    private const int Trouble = 2;
    private const int BrokenPipe = 32;
    private const int BrokenPipeStatus = 141;

    private readonly string[][] _options = [.. words.Skip(1).TakeWhile(word => word != "--").Select(SplitOption)];
    private bool _hasFailed;

    public string[] Arguments { get; } = [.. words.SkipWhile(word => word != "--").Skip(1)];

    public string Tool => words.FirstOrDefault() ?? "";

    public Stream Input => input;

    public Stream Output => output;

    public bool IsInputTerminal { get; init; }

    public bool IsOutputTerminal { get; init; }

    public CodePage? ChosenCodePage { get; init; }

    public FileWriter Files { get; } = new();

    /// <summary>Spells out what a terminal would obey, since the names in an archive may be anything.</summary>
    public static string Shown(string name) =>
        string.Concat(name.Select(letter => char.IsControl(letter) ? $"\\x{(int)letter:X2}" : $"{letter}"));

    public int Run()
    {
        int status = 0;
        try
        {
            status = Dispatch();
            Output.Flush();
        }
        catch (IOException failure) when (failure.HResult == BrokenPipe)
        {
            return BrokenPipeStatus;
        }
        catch (Exception failure) when (Explain(failure) is { } cause)
        {
            Fail(cause);
        }

        return !_hasFailed ? status : Tool is "diff" or "tar" ? Trouble : 1;
    }

    public bool Has(string option) => Array.Exists(_options, given => given[0] == option);

    public string? Value(string option) => Values(option).LastOrDefault();

    public int? Number(string option) => Value(option) switch
    {
        null => null,
        string text when int.TryParse(text, out int number) && number >= 0 => number,
        string text => throw new ToolException($"'{text}' is not a whole number from 0 up", endsJob: true),
    };

    public List<NamePattern> Patterns(string option) => [.. Values(option).Select(text => new NamePattern(text.TrimEnd('/')))];

    /// <summary>The full path for one that the user typed, which may have backslashes or start with a disk such as <c>0:</c>.</summary>
    public string Resolve(string typed, string? start = null)
    {
        string path = typed.Replace('\\', '/');
        string head = path.Split('/')[0];
        if (head is [_, .., ':'] && head[..^1].All(char.IsAsciiDigit))
        {
            path = $"/disk{head[..^1]}{path[head.Length..]}";
        }

        return path.Length > 0 ? Path.GetFullPath(path, start ?? directory) : throw new ToolException("a file's name is empty");
    }

    public FileStream OpenFile(string typed) =>
        Directory.Exists(Resolve(typed)) ? throw new ToolException("is a directory") : File.OpenRead(Resolve(typed));

    public void Say(string line)
    {
        Output.Write(Encoding.UTF8.GetBytes(line + '\n'));
        if (IsOutputTerminal)
        {
            Output.Flush();
        }
    }

    /// <summary>For where the output carries data.</summary>
    public void SayAside(string line) => error.Write(line + '\n');

    public void Warn(string message)
    {
        try
        {
            Output.Flush();
        }
        catch (IOException)
        {
            // That may be the very failure that is being reported.
        }

        SayAside($"{(Tool.Length > 0 ? Tool : "filetools")}: {Shown(message)}");
    }

    public void Fail(string message)
    {
        _hasFailed = true;
        Warn(message);
    }

    public void Try(string name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is not IOException { HResult: BrokenPipe } && Explain(failure) is { } cause)
        {
            if (failure is ToolException { EndsJob: true })
            {
                throw new ToolException($"{name}: {cause}", endsJob: true);
            }

            Fail($"{name}: {cause}");
        }
    }

    private static string[] SplitOption(string word) => word.TrimStart('-').Split('=', count: 2);

    private static string? Explain(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "no such file or directory",
        UnauthorizedAccessException => "access is denied",
        OutOfMemoryException => "there is not enough memory",
        EndOfStreamException => "it is cut short",
        ToolException or IOException or NotSupportedException => failure.Message.Split(" : '")[0],

        // The class library's readers throw all of these for bad data.
        InvalidDataException or FormatException or OverflowException or ArgumentException or InvalidOperationException =>
            $"it is damaged or of another kind ({failure.Message.TrimEnd('.')})",
        _ => null,
    };

    private IEnumerable<string> Values(string option) => _options.Where(given => given[0] == option).Select(given => given[^1]);

    private int Dispatch()
    {
        switch (words.Contains("--") ? Tool : "")
        {
            case "tar":
                new TarTool(this).Run();
                return 0;
            case "gzip" or "gunzip" or "zcat":
                new GzipTool(this).Run();
                return 0;
            case "zip" when Arguments.Length > 1:
                new ZipTool(this).Run();
                return 0;
            case "unzip" when Arguments.Length > 0:
                new UnzipTool(this).Run();
                return 0;
            case "diff" when Arguments.Length == 2:
                return new DiffTool(this).Run();
            default:
                throw new ToolException("this program works for the shell's tar, gzip, gunzip, zcat, zip, unzip and diff; use those");
        }
    }
}
