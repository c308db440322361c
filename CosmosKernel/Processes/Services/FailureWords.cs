using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>
/// The cause of each thread's last failed call, for the message of its exception. Threads share a few places, so now and then one
/// loses its words to another, and has only the number. Thread-safe.
/// </summary>
internal sealed class FailureWords
{
    private const int Places = 16;

    private readonly Failure?[] _last = new Failure?[Places];

    public void Keep(int thread, FileError error, string? words)
    {
        try
        {
            _last[thread % Places] = words is null ? null : new Failure(thread, error, words);
        }
        catch (OutOfMemoryException)
        {
            _last[thread % Places] = null;
        }
    }

    /// <summary>Returns the words, once, if the failure had that number.</summary>
    public string? Take(int thread, long error)
    {
        if (_last[thread % Places] is not { } failure || failure.Thread != thread || (long)failure.Error != error)
        {
            return null;
        }

        _last[thread % Places] = null;
        return failure.Words;
    }

    private sealed record Failure(int Thread, FileError Error, string Words);
}
