using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Runs <c>if</c>, the loops, <c>case</c>, groups and functions.</summary>
internal static class BlockRunner
{
    public static int Run(Block block, Scope scope) => block switch
    {
        Block.Group group => Interpreter.Run(group.Body, group.IsApart ? scope with { State = scope.State.Copy() } : scope),
        Block.Conditional conditional => RunConditional(conditional, scope),
        Block.Loop loop => RunLoop(loop, scope with { Loops = scope.Loops + 1 }),
        Block.Each each => RunEach(each, scope with { Loops = scope.Loops + 1 }),
        Block.Selection selection => RunSelection(selection, scope),
        _ => Define((Block.Function)block, scope),
    };

    /// <param name="body">The function.</param>
    /// <param name="words">Its name and its arguments.</param>
    /// <param name="outer">Its caller's scope, whose variables it uses and changes.</param>
    public static int Call(Stage body, List<Argument> words, Scope outer)
    {
        ShellState state = outer.State;
        using var locals = new LocalVariables(state.Variables);
        Scope scope = outer.Deeper() with { Locals = locals, Loops = 0 };
        ParameterList parameters = state.Parameters;
        state.Parameters = ParameterList.Of(parameters.Name, words.Skip(1));
        try
        {
            return StageRunner.Run(body, scope);
        }
        finally
        {
            state.Parameters = parameters;
            state.Flow = state.Flow == Flow.Return ? Flow.Onward : state.Flow;
        }
    }

    private static int Define(Block.Function function, Scope scope)
    {
        scope.State.Functions[function.Name] = function.Body;
        return ExitStatus.Success;
    }

    private static bool Holds(List<Chain> condition, Scope scope) =>
        Interpreter.Run(condition, scope with { IsTested = true }) == ExitStatus.Success;

    private static int RunConditional(Block.Conditional conditional, Scope scope)
    {
        List<Chain>? body = conditional.Branches.Find(branch => Holds(branch.Condition, scope))?.Body ?? conditional.Otherwise;
        return Interpreter.ShouldStop(scope) ? scope.State.Status : Interpreter.Run(body ?? [], scope);
    }

    private static int RunLoop(Block.Loop loop, Scope scope)
    {
        int status = ExitStatus.Success;
        do
        {
            bool goesOn = Holds(loop.Condition, scope) == loop.NeedsSuccess;
            if (!goesOn && !Interpreter.ShouldStop(scope))
            {
                break;
            }

            status = Interpreter.Run(loop.Body, scope);
        }
        while (MayGoRound(scope));
        return scope.Cancellation.IsCancellationRequested ? ExitStatus.Interrupted : status;
    }

    private static int RunEach(Block.Each each, Scope scope)
    {
        var expander = new Expander(scope);
        int status = ExitStatus.Success;
        List<Argument> words = [.. each.Words?.SelectMany(word => expander.Expand(word)) ?? scope.State.Parameters.Arguments];
        foreach (Argument word in words)
        {
            scope.State.Variables.Set(each.Name, word);
            status = Interpreter.Run(each.Body, scope);
            if (!MayGoRound(scope))
            {
                break;
            }
        }

        return scope.Cancellation.IsCancellationRequested ? ExitStatus.Interrupted : status;
    }

    /// <summary>Takes back a <c>break</c> or <c>continue</c> that is meant for this loop. A loop also ends when nobody reads it.</summary>
    private static bool MayGoRound(Scope scope)
    {
        ShellState state = scope.State;
        Flow flow = state.Flow;
        if (flow is Flow.Break or Flow.Continue && --state.LoopsToLeave == 0)
        {
            state.Flow = Flow.Onward;
        }

        bool isUnread = scope.Output.IsBroken || (state.Status == ExitStatus.BrokenPipe && scope.Output is Streams.PipeChannel);
        return flow != Flow.Break && !isUnread && !Interpreter.ShouldStop(scope);
    }

    private static int RunSelection(Block.Selection selection, Scope scope)
    {
        var expander = new Expander(scope);
        string subject = expander.Text(selection.Subject);
        bool Fits(Word pattern) => expander.Pattern(pattern).Matches(subject, ignoreCase: false);
        return Interpreter.Run(selection.Arms.Find(arm => arm.Patterns.Exists(Fits))?.Body ?? [], scope);
    }
}
