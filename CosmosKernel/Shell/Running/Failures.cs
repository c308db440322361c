using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Turns whatever a command throws into a message and a status.</summary>
internal static class Failures
{
    /// <summary>Runs work, and lets no exception out: one that left a thread would stop the machine.</summary>
    public static int Contain(string name, Scope scope, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
        {
            try
            {
                return Report(name, scope, error is AggregateException several ? several.GetBaseException() : error);
            }
            catch (OutOfMemoryException)
            {
                // Even the message found no memory.
                return ExitStatus.Failure;
            }
        }
    }

    public static string Describe(Exception error) => error switch
    {
        CommandException or IOException or UnauthorizedAccessException => error.Message,
        OutOfMemoryException => "there is not enough memory",
        _ => $"{error.GetType().Name}: {error.Message}",
    };

    /// <summary>A sentence, as it reads after "name: ". A name in capitals, such as FAT, keeps them.</summary>
    public static string AsClause(string sentence) =>
        sentence is [char first, char second, ..] && !char.IsUpper(second) ? char.ToLowerInvariant(first) + sentence[1..] : sentence;

    private static int Report(string name, Scope scope, Exception error)
    {
        // Console turns a cancelled read into an IOException.
        bool mayBeCancelled =
            error is OperationCanceledException or BrokenPipeException or IOException { HResult: (int)Storage.Files.FileError.Canceled };
        if (scope.Cancellation.IsCancellationRequested && mayBeCancelled)
        {
            return ExitStatus.Interrupted;
        }

        if (error is BrokenPipeException)
        {
            return ExitStatus.BrokenPipe;
        }

        if (error is AbortException)
        {
            scope.State.Flow = Flow.Abort;
        }

        scope.Report(name, error is UsageException ? $"{error.Message} (see 'help {name}')" : Describe(error));
        return error is UsageException or SyntaxException or AbortException ? ExitStatus.Misuse : ExitStatus.Failure;
    }
}
