using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>
/// A command whose work the program <c>filetools</c> does. Archives are not trusted and a comparison may take any time, so both belong in
/// ring 3. The shell checks the words, and the program gets <c>TOOL --option[=value]... -- ARGUMENT...</c>.
/// </summary>
internal sealed class FileToolCommand(string name, string summary, string usage, CommandOption[] options, string details = "")
    : Command(name, summary)
{
    public const string ProgramName = "filetools";

    public override string Group => Name == "diff" ? "Text" : "Archives";

    public override string Arguments => usage;

    public override IReadOnlyList<CommandOption> Options => options;

    public override string Details => details;

    public override int Run(CommandContext context)
    {
        if (context.Scope.Shell.Commands.FindProgram(ProgramName, context.WorkingDirectory) is not { } program)
        {
            throw new CommandException($"this needs the program {ProgramName}, which is neither in /bin nor in a disk's bin");
        }

        List<Argument> words = [new(Name)];
        foreach ((CommandOption option, string? value) in context.InOrder(options))
        {
            words.Add(new(value is null ? $"--{option.Name}" : $"--{option.Name}={value}"));
        }

        words.Add(new("--"));
        words.AddRange(context.Arguments.Select(argument => new Argument(argument)));
        return program.Run(new(program, new(program, words), context.Scope));
    }

    /// <summary>In <c>tar xzf NAME</c>, the first word is options without a dash, and their values follow in the same order.</summary>
    internal override IEnumerable<Argument> Prepare(IEnumerable<Argument> words)
    {
        var rest = new Queue<Argument>(words);
        if (Name != "tar" || !rest.TryPeek(out Argument first) || first is not { IsFileName: false, Text: [not '-', ..] })
        {
            return rest;
        }

        List<Argument> spelledOut = [];
        foreach (char letter in rest.Dequeue().Text)
        {
            spelledOut.Add(new($"-{letter}"));
            if (Array.Exists(options, option => option.Letter == letter && option.ValueName is not null) && rest.Count > 0)
            {
                spelledOut.Add(rest.Dequeue());
            }
        }

        return spelledOut.Concat(rest);
    }
}
