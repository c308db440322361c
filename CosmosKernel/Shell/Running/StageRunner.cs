using CosmosKernel.Platform.Terminal;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Runs one command: its words, its redirections, its variables, and then the command itself.</summary>
internal static class StageRunner
{
    /// <summary>Ends a script that runs itself long before the stack does.</summary>
    private const int GreatestDepth = 32;

    public static int Run(Stage stage, Scope scope)
    {
        if (Alias.TryRun(stage, scope) is { } status)
        {
            return status;
        }

        var expander = new Expander(scope);
        List<Argument> words = expander.Command(stage.Words);
        using var redirections = new Redirections();
        Scope redirected = redirections.Apply(stage.Redirections, scope);
        if (stage.Block is { } block)
        {
            return BlockRunner.Run(block, redirected);
        }

        Variables variables = scope.State.Variables;
        using var temporary = new LocalVariables(variables);
        foreach (Assignment assignment in stage.Assignments)
        {
            string value = expander.Text(assignment.Value);
            if (words.Count > 0)
            {
                temporary.Add(assignment.Name, variables);
                variables.Export(assignment.Name);
            }

            variables.Set(assignment.Name, value);
        }

        Trace(stage, words, scope);
        return words.Count > 0 ? Run(words, redirected) : expander.LastStatus ?? ExitStatus.Success;
    }

    /// <summary>Runs the function or the command that the first word names.</summary>
    public static int Run(List<Argument> words, Scope scope) =>
        scope.State.Functions.TryGetValue(words[0].Text, out Stage? function)
            ? BlockRunner.Call(function, words, scope)
            : RunCommand(words, scope);

    /// <summary>For a command that runs others, which must not change the shell.</summary>
    public static int RunApart(List<Argument> words, Scope scope) => words[0].IsFileName && !words[0].Text.Any(Paths.IsSeparator)
        ? throw new UsageException("a file's name cannot stand for the command")
        : RunCommand(words, scope with { State = scope.State.Copy(), Depth = scope.Depth + 1 });

    /// <summary>Passes over a function of the same name.</summary>
    public static int RunCommand(List<Argument> words, Scope scope)
    {
        // A program's memory is its own, and goes back when it ends.
        bool isBuiltIn = scope.Shell.Commands.FindBuiltIn(words[0].Text) is not (null or Commands.Files.FileToolCommand);
        long free = scope.Shell.Memory.Free;
        int status = Failures.Contain(words[0].Text, scope, () => FindAndRun(words, scope));
        if (isBuiltIn)
        {
            scope.Shell.Memory.GiveBack(free);
        }

        return status;
    }

    private static void Trace(Stage stage, List<Argument> words, Scope scope)
    {
        if (scope.State.Options.HasFlag(ShellOptions.Trace))
        {
            IEnumerable<string> settings = stage.Assignments.Select(setting => $"{setting.Name}={scope.State.Variables[setting.Name]}");
            scope.Remark($"+ {string.Join(' ', settings.Concat(words.Select(word => word.Text)))}");
        }
    }

    private static int FindAndRun(List<Argument> words, Scope scope)
    {
        if (scope.Depth >= GreatestDepth)
        {
            throw new CommandException($"commands and scripts are nested more than {GreatestDepth} deep");
        }

        if (scope.Shell.Commands.Find(words[0].Text, scope.State.Directory) is not { } command)
        {
            scope.Report(words[0].Text, scope.Shell.Commands.ExplainMissing(words[0].Text, scope.State.Directory));
            return ExitStatus.NotFound;
        }

        var parsed = new ParsedArguments(command, words.Skip(1));
        var context = new CommandContext(command, parsed, scope);
        if (parsed.WantsHelp)
        {
            HelpText.Describe(command, context);
            return ExitStatus.Success;
        }

        using (ConsoleReads.CancelOn(scope.Cancellation))
        {
            int status = command.Run(context);
            context.Legacy.ExplainGuess(command.Name);
            return status;
        }
    }
}
