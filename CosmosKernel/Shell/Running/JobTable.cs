using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>The jobs that run, and those whose end has not been reported yet. Thread-safe.</summary>
internal sealed class JobTable
{
    public const int MostRunning = 256;

    private readonly Lock _lock = new();
    private readonly List<Job> _jobs = [];

    /// <summary>In the order of their numbers.</summary>
    public Job[] All
    {
        get
        {
            lock (_lock)
            {
                return [.. _jobs];
            }
        }
    }

    public IEnumerable<string> Names => All.Select(job => $"%{job.Number}");

    public Job? Find(int number) => Array.Find(All, job => job.Number == number);

    /// <summary>The job that is written <c>%1</c> or <c>1</c>.</summary>
    public Job Get(string name)
    {
        bool isNumber = int.TryParse(name.AsSpan(name.StartsWith('%') ? 1 : 0), out int number);
        return (isNumber ? Find(number) : null) ?? throw new CommandException($"there is no job {name}");
    }

    /// <summary>For a session that ends: cancels the jobs and waits for them, and for any that they start meanwhile.</summary>
    public void EndAll()
    {
        while (FindRunning() is { } job)
        {
            Array.ForEach(All, other => other.Cancel());
            job.Wait(CancellationToken.None);
        }
    }

    public void Remove(Job job)
    {
        lock (_lock)
        {
            _jobs.Remove(job);
        }
    }

    public int Start(Chain chain, Scope outer)
    {
        var cancellation = new CancellationTokenSource();
        Scope scope = outer with
        {
            State = outer.State.Copy(),
            Input = new NullChannel(),
            Cancellation = cancellation.Token,
            IsBackground = true,
        };
        Job job = Add(chain.Text, cancellation);
        scope.Output.Hold();
        scope.Error.Hold();
        try
        {
            if (!outer.IsInScript)
            {
                outer.Shell.Write($"{Ansi.Paint($"[{job.Number}]", Tint.Muted)} {Printable.Escape(job.Text)}\n");
            }

            Func<int> run = () => Run(chain, scope);
            void Work() => job.Finish(Failures.Contain(Scope.ShellName, scope, run));
            new Thread(Work) { Name = $"job {job.Number}", IsBackground = true }.Start();
        }
        catch
        {
            job.Finish(ExitStatus.Failure);
            Remove(job);
            Redirections.ReleaseAll([scope.Output, scope.Error]);
            throw;
        }

        outer.State.LastJob = job.Number;
        return ExitStatus.Success;
    }

    private static int Run(Chain chain, Scope scope)
    {
        try
        {
            Interpreter.Run(chain, scope);
            return scope.State.Status;
        }
        finally
        {
            Redirections.ReleaseAll([scope.Output, scope.Error]);
        }
    }

    private Job? FindRunning()
    {
        lock (_lock)
        {
            return _jobs.Find(job => job.Status is null);
        }
    }

    private Job Add(string text, CancellationTokenSource cancellation)
    {
        lock (_lock)
        {
            if (_jobs.Count(job => job.Status is null) >= MostRunning)
            {
                throw new CommandException($"at most {MostRunning} jobs can run at once");
            }

            _jobs.Add(new(_jobs.Count == 0 ? 1 : _jobs[^1].Number + 1, text, cancellation));
            return _jobs[^1];
        }
    }
}
