using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Runs parsed lines: their order, their conditions, their pipes and their jobs.</summary>
internal static class Interpreter
{
    /// <summary>Leaves the status in the scope's state.</summary>
    public static void Run(List<Chain> chains, Scope scope)
    {
        foreach (Chain chain in chains)
        {
            if (ShouldStop(scope))
            {
                return;
            }

            if (chain.IsBackground)
            {
                scope.State.Status = Failures.Contain(Scope.ShellName, scope, () => scope.Shell.Jobs.Start(chain, scope));
            }
            else
            {
                Run(chain, scope);
            }
        }
    }

    public static void Run(Chain chain, Scope scope)
    {
        foreach (Pipeline pipeline in chain.Pipelines)
        {
            bool isDue = pipeline.NeedsSuccess is null || pipeline.NeedsSuccess == (scope.State.Status == ExitStatus.Success);
            if (isDue && !ShouldStop(scope))
            {
                scope.State.Status = Failures.Contain(Scope.ShellName, scope, () =>
                {
                    EscapedSpace.Refuse(pipeline.Stages, scope);
                    SelfOverwrite.Refuse(pipeline.Stages, scope);
                    return Run(pipeline.Stages, scope);
                });
            }
        }
    }

    /// <summary>Asked before each command. Ctrl+C drops all that has not begun.</summary>
    private static bool ShouldStop(Scope scope)
    {
        if (scope.Cancellation.IsCancellationRequested)
        {
            scope.State.Status = ExitStatus.Interrupted;
            return true;
        }

        return scope.State.IsExiting;
    }

    private static int Run(List<Stage> stages, Scope scope) => stages switch
    {
        [Stage only] => StageRunner.Run(only, scope),

        // "time" measures a whole pipeline.
        [{ Words: [{ Plain: "time" }, _, ..] } first, ..] =>
            Timing.Measure(scope, () => RunTogether([first with { Words = first.Words[1..] }, .. stages[1..]], scope)),
        _ => RunTogether(stages, scope),
    };

    /// <summary>The last stage runs on this thread, and gives the status.</summary>
    private static int RunTogether(List<Stage> stages, Scope scope)
    {
        List<Thread> threads = new(stages.Count);
        Channel input = scope.Input;
        input.Hold();
        try
        {
            foreach (Stage stage in stages[..^1])
            {
                (Channel reader, Channel writer) = PipeChannel.Create();
                threads.Add(Start(stage, scope with { State = scope.State.Copy(), Input = input, Output = writer }));
                input = reader;
            }

            return StageRunner.Run(stages[^1], scope with { State = scope.State.Copy(), Input = input });
        }
        finally
        {
            input.Release();
            threads.ForEach(thread => thread.Join());
        }
    }

    /// <summary>The thread lets go of the scope's input and output when it ends, which its neighbours notice.</summary>
    private static Thread Start(Stage stage, Scope scope)
    {
        Func<int> run = () => StageRunner.Run(stage, scope);
        var thread = new Thread(() =>
        {
            Failures.Contain(Scope.ShellName, scope, run);
            scope.Output.Release();
            scope.Input.Release();
        })
        { Name = "pipeline", IsBackground = true };
        thread.Start();
        return thread;
    }
}
