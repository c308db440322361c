using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Runs the stages of a pipeline at once. The last runs on the caller's thread, and gives the status.</summary>
internal static class PipelineRunner
{
    /// <summary>In all sessions together. A function that pipes into itself would otherwise take all memory.</summary>
    private const int MostThreads = 512;

    /// <summary>A thread's stacks, its pipe and its buffers.</summary>
    private const int ThreadCost = 256 * 1024;

    private static int s_threads;

    public static int Run(List<Stage> stages, Scope scope)
    {
        int count = stages.Count - 1;
        int all = Interlocked.Add(ref s_threads, count);
        try
        {
            if (all > MostThreads || (all > Parser.MostStages && scope.Shell.Memory.Available < (long)count * ThreadCost))
            {
                throw new AbortException("too many commands are running in pipelines");
            }

            int[] statuses = RunAll(stages, scope);
            bool wantsFailure = scope.State.Options.HasFlag(ShellOptions.PipeFail);
            return wantsFailure ? Array.FindLast(statuses, status => status != ExitStatus.Success) : statuses[^1];
        }
        finally
        {
            Interlocked.Add(ref s_threads, -count);
        }
    }

    private static int[] RunAll(List<Stage> stages, Scope scope)
    {
        int[] statuses = new int[stages.Count];
        List<Thread> threads = new(stages.Count);
        Channel input = scope.Input;
        input.Hold();
        try
        {
            foreach (Stage stage in stages[..^1])
            {
                (Channel reader, Channel writer) = PipeChannel.Create();
                int place = threads.Count;
                Scope own = scope with { State = scope.State.Copy(), Input = input, Output = writer };
                threads.Add(Start(stage, own, status => statuses[place] = status));
                input = reader;
            }

            statuses[^1] = RunOne(stages[^1], scope with { State = scope.State.Copy(), Input = input });
            return statuses;
        }
        finally
        {
            input.Release();
            threads.ForEach(thread => thread.Join());
        }
    }

    private static int RunOne(Stage stage, Scope scope) => Failures.Contain(Scope.ShellName, scope, () => StageRunner.Run(stage, scope));

    /// <summary>The thread lets go of the scope's input and output when it ends, which its neighbours notice.</summary>
    private static Thread Start(Stage stage, Scope scope, Action<int> finish)
    {
        Func<int> run = () => StageRunner.Run(stage, scope);
        var thread = new Thread(() =>
        {
            finish(Failures.Contain(Scope.ShellName, scope, run));
            scope.Output.Release();
            scope.Input.Release();
        })
        { Name = "pipeline", IsBackground = true };
        thread.Start();
        return thread;
    }
}
