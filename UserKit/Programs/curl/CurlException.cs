namespace Curl;

/// <summary>By curl's own numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    UnsupportedProtocol = 1,
    Usage = 2,
    BadUrl = 3,
    CannotResolve = 6,
    CannotConnect = 7,
    WeirdReply = 8,
    PartialFile = 18,
    HttpError = 22,
    CannotWrite = 23,
    CannotRead = 26,
    OutOfMemory = 27,
    TimedOut = 28,
    CannotResume = 33,
    HandshakeFailed = 35,
    TooManyRedirects = 47,
    EmptyReply = 52,
    ReceiveFailed = 56,
    BadClientCertificate = 58,
    UntrustedServer = 60,
    BadEncoding = 61,
    TooLarge = 63,
    BadAuthorities = 77,
}

internal sealed class CurlException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code { get; } = code;

    public static CurlException Usage(string message) => new(ExitCode.Usage, message);

    /// <summary>Does work on files, and gives its failure an exit code.</summary>
    public static T OnFile<T>(ExitCode code, string what, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException
            or System.Security.Cryptography.CryptographicException)
        {
            throw new CurlException(code, $"{what}: {error.Message}");
        }
    }

    public static void OnFile(ExitCode code, string what, Action work) => OnFile(code, what, () =>
    {
        work();
        return true;
    });
}
