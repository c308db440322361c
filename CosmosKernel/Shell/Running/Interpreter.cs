using System.Runtime.CompilerServices;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>
/// Runs parsed commands in their order. Each pipeline leaves its status in the scope's state, and lets no exception out.
/// <c>break</c>, <c>return</c>, <c>exit</c> and <c>set -e</c> set the state's <see cref="Flow"/>, and nothing further begins until the
/// loop, the function or the script that it is meant for has taken it back.
/// </summary>
internal static class Interpreter
{
    /// <summary>Returns the status of the last command, or success if there is none.</summary>
    public static int Run(List<Chain> chains, Scope scope)
    {
        foreach (Chain chain in chains)
        {
            if (ShouldStop(scope))
            {
                break;
            }

            if (chain.IsBackground)
            {
                Scope placed = Place(chain.Pipelines[0], scope);
                scope.State.Status = Failures.Contain(Scope.ShellName, placed, () => scope.Shell.Jobs.Start(chain, placed));
            }
            else
            {
                Run(chain, scope);
            }
        }

        return chains.Count > 0 ? scope.State.Status : ExitStatus.Success;
    }

    public static void Run(Chain chain, Scope scope)
    {
        foreach (Pipeline pipeline in chain.Pipelines)
        {
            bool isDue = pipeline.NeedsSuccess is null || pipeline.NeedsSuccess == (scope.State.Status == ExitStatus.Success);
            if (isDue && !ShouldStop(scope))
            {
                bool isTested = pipeline.IsNegated || !ReferenceEquals(pipeline, chain.Pipelines[^1]);
                Run(pipeline, Place(pipeline, isTested ? scope with { IsTested = true } : scope));
            }
        }
    }

    /// <summary>Asked before each command. Ctrl+C drops all that has not begun.</summary>
    public static bool ShouldStop(Scope scope)
    {
        if (scope.Cancellation.IsCancellationRequested)
        {
            scope.State.Status = ExitStatus.Interrupted;
            return true;
        }

        return scope.State.Flow != Flow.Onward;
    }

    private static Scope Place(Pipeline pipeline, Scope scope) => pipeline.Place.Length > 0 ? scope with { Place = pipeline.Place } : scope;

    private static void Run(Pipeline pipeline, Scope scope)
    {
        ShellState state = scope.State;

        // A block's status is that of a command within it, which "set -e" has judged already.
        bool isJudged = false;
        int status = Failures.Contain(Scope.ShellName, scope, () =>
        {
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                throw new AbortException("blocks and functions are nested too deep");
            }

            EscapedSpace.Refuse(pipeline.Stages, scope);
            SelfOverwrite.Refuse(pipeline.Stages, scope);
            int result = pipeline.IsTimed ? Timing.Measure(scope, () => Run(pipeline.Stages, scope)) : Run(pipeline.Stages, scope);
            isJudged = pipeline.Stages is [{ Block: not (null or Block.Group { IsApart: true }) }];
            return result;
        });
        bool isTurned = pipeline.IsNegated && state.Flow == Flow.Onward && !scope.Cancellation.IsCancellationRequested;
        state.Status = !isTurned ? status : status == ExitStatus.Success ? ExitStatus.Failure : ExitStatus.Success;
        bool isFatal = state.Status != ExitStatus.Success && state.Options.HasFlag(ShellOptions.ErrorExit) && !scope.IsTested && !isJudged;
        if (isFatal && state.Flow == Flow.Onward)
        {
            state.Flow = Flow.Abort;
        }
    }

    private static int Run(List<Stage> stages, Scope scope) => stages switch
    {
        [Stage only] => StageRunner.Run(only, scope),

        // "time" measures a whole pipeline.
        [{ Words: [{ Plain: "time" }, _, ..] } first, ..] =>
            Timing.Measure(scope, () => PipelineRunner.Run([first with { Words = first.Words[1..] }, .. stages[1..]], scope)),
        _ => PipelineRunner.Run(stages, scope),
    };
}
