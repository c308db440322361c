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
        List<Argument> words = Expander.Command(stage.Words, scope);
        using var redirections = new Redirections();
        Scope redirected = redirections.Apply(stage.Redirections, scope);
        Variables variables = scope.State.Variables;
        Variables? before = words.Count > 0 && stage.Assignments.Count > 0 ? variables.Copy() : null;
        foreach (Assignment assignment in stage.Assignments)
        {
            variables.Set(assignment.Name, Expander.Text(assignment.Value, scope));
            if (before is not null)
            {
                variables.Export(assignment.Name);
            }
        }

        int status = words.Count > 0 ? Run(words, redirected) : ExitStatus.Success;
        if (before is not null)
        {
            stage.Assignments.ForEach(assignment => variables.Restore(assignment.Name, before));
        }

        return status;
    }

    /// <summary>Runs the command that the first word names.</summary>
    public static int Run(List<Argument> words, Scope scope)
    {
        // A program's memory is its own, and goes back when it ends.
        bool isBuiltIn = scope.Shell.Commands.FindBuiltIn(words[0].Text) is not null;
        long free = scope.Shell.Memory.Free;
        int status = Failures.Contain(words[0].Text, scope, () => FindAndRun(words, scope));
        if (isBuiltIn)
        {
            scope.Shell.Memory.GiveBack(free);
        }

        return status;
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
            return command.Run(context);
        }
    }
}
