using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>One run of a command over files. A file that fails is reported, and the work goes on with the next.</summary>
internal sealed class FileWork(string commandName, CommandContext context)
{
    public CommandContext Context => context;

    public OutputBuffer Output { get; } = new(context);

    public ProgressLine Progress { get; } = new(context, TimeProvider.System);

    public int FailureCount { get; private set; }

    public static bool IsFileError(Exception error) =>
        error is (IOException and not (BrokenPipeException or OutputException))
            or UnauthorizedAccessException
            or (CommandException and not UsageException);

    /// <summary>Works on each of the paths.</summary>
    public void ForEach(IEnumerable<string> paths, Action<Operand> action)
    {
        foreach (string typed in paths)
        {
            Operand? operand = null;
            if (Try(new Operand(typed.Length == 0 ? "''" : typed, "/"), () => operand = Operand.Resolve(context, typed)))
            {
                Try(operand!, () => action(operand!));
            }
        }
    }

    public bool Try(Operand operand, Action action)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (IsFileError(error))
        {
            Fail($"{operand.Typed}: {Describe(error, operand)}");
            return false;
        }
    }

    /// <summary>Visits a tree in order, without recursion, as directories may be nested 2,000 deep.</summary>
    /// <param name="root">A file or a directory.</param>
    /// <param name="enter">Gets each file and directory, and says whether to go into the latter.</param>
    /// <param name="leave">Gets each directory that was entered, after all that is in it, unless something there has failed.</param>
    public void Walk(Operand root, Func<Operand, bool> enter, Action<Operand>? leave = null)
    {
        Stack<(Operand Item, int? FailuresAtEntry)> waiting = new([(root, null)]);
        while (waiting.TryPop(out (Operand Item, int? FailuresAtEntry) next))
        {
            Operand item = next.Item;
            Try(item, () =>
            {
                if (next.FailuresAtEntry == FailureCount)
                {
                    leave?.Invoke(item);
                }
                else if (next.FailuresAtEntry is null && enter(item) && item.IsDirectory)
                {
                    List<Operand> children = item.List();
                    children.Reverse();
                    waiting.Push((item, FailureCount));
                    children.ForEach(child => waiting.Push((child, null)));
                }
            });
        }
    }

    /// <summary>For a failure that has been reported already.</summary>
    public void CountFailure() => FailureCount++;

    public void Fail(string message)
    {
        FailureCount++;
        Progress.Hide();
        Output.Flush();
        context.Scope.Report(commandName, message);
    }

    /// <summary>Prints a line at once.</summary>
    public void Say(string line)
    {
        Progress.Hide();
        Output.Write(line + '\n');
        Output.Flush();
    }

    public bool Confirm(string question)
    {
        Progress.Hide();
        return context.Confirm(question);
    }

    private static string Describe(Exception error, Operand operand) =>
        error is CommandException ? error.Message : PathErrors.Reason(error, operand.Path);
}
