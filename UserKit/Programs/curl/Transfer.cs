using System.Net;

namespace Curl;

/// <summary>One URL of the command line: its attempts, and what is said of them.</summary>
internal sealed class Transfer(Options options, CookieJar cookies, int index)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromMinutes(10);

    public async Task<ExitCode> RunAsync()
    {
        Report report;
        TimeSpan backOff = FirstDelay;
        for (long left = options.Retries; ; left--)
        {
            report = new Report(options.Urls[index]);
            bool mayRetry = left > 0;
            await AttemptAsync(report, mayRetry);
            if (!mayRetry || !DeservesRetry(report))
            {
                break;
            }

            TimeSpan delay = Bounded(report.Response?.Headers.RetryAfter?.Delta ?? options.RetryDelay ?? backOff);
            backOff = Bounded(backOff + backOff);
            if (!options.IsSilent)
            {
                Console.Error.WriteLine($"curl: trying again in {delay.TotalSeconds} s; {left} to go");
            }

            await Task.Delay(delay);
        }

        if (options.WriteOut is { } format)
        {
            report.Write(format);
        }

        return report.Failure?.Code ?? ExitCode.Success;
    }

    private static TimeSpan Bounded(TimeSpan delay) => delay < LongestDelay ? delay : LongestDelay;

    private static bool IsPassing(Report report) => report.Response?.StatusCode is HttpStatusCode.RequestTimeout
        or HttpStatusCode.TooManyRequests or HttpStatusCode.InternalServerError or HttpStatusCode.BadGateway
        or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout;

    private static CurlException Explain(Exception error, Report report) => error switch
    {
        CurlException known => known,
        { InnerException: CurlException known } => known,
        OperationCanceledException => new(
            ExitCode.TimedOut, $"Operation timed out after {report.Elapsed.TotalMilliseconds:F0} ms with {report.Received} bytes received"),
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
            new(ExitCode.HandshakeFailed, $"The TLS handshake failed: {error.GetBaseException().Message}"),
        HttpRequestException { HttpRequestError: HttpRequestError.InvalidResponse } =>
            new(ExitCode.WeirdReply, $"The answer is not HTTP: {error.Message}"),
        HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded } => new(ExitCode.EmptyReply, "Empty reply from server"),
        HttpIOException { HttpRequestError: HttpRequestError.ResponseEnded } =>
            new(ExitCode.PartialFile, $"The server closed the connection early, after {report.Received} bytes"),
        InvalidDataException or InvalidOperationException when report.Response is not null =>
            new(ExitCode.BadEncoding, $"The body cannot be unpacked: {error.Message}"),
        OutOfMemoryException => new(ExitCode.OutOfMemory, "Out of memory"),
        _ => new(ExitCode.ReceiveFailed, $"The transfer failed: {error.GetBaseException().Message}"),
    };

    private bool DeservesRetry(Report report) => report.Request is { CanRepeat: true } && report.Failure?.Code switch
    {
        null or ExitCode.HttpError when IsPassing(report) => true,
        null => false,
        ExitCode.TimedOut or ExitCode.CannotResolve => true,
        ExitCode.CannotConnect when options.RetriesRefusals => true,
        _ => options.RetriesAll,
    };

    private async Task AttemptAsync(Report report, bool mayRetry)
    {
        try
        {
            using var download = new Download(options, cookies, report, index);
            await download.RunAsync();
            if (!(mayRetry && DeservesRetry(report)))
            {
                download.Keep();
            }
        }
        catch (Exception error)
        {
            report.Failure = Explain(error, report);
        }

        if (report.Failure is { } failure && (options.ShowsErrors || !options.IsSilent))
        {
            Console.Error.WriteLine($"curl: ({(int)failure.Code}) {failure.Message}");
        }
    }
}
