namespace CosmosKernel.Shell.Running;

/// <summary>The values of <c>$?</c>, as in POSIX shells.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Misuse = 2;
    public const int NotFound = 127;
    public const int Interrupted = 130;
    public const int BrokenPipe = 141;
}
