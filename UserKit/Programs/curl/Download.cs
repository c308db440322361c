using System.Net;

namespace Curl;

/// <summary>One attempt at a URL: through its redirects, and into its destination.</summary>
internal sealed class Download : IDisposable
{
    private const int BufferSize = 1 << 16;

    /// <summary>A body with a zero byte among its first is not shown on a terminal.</summary>
    private const int SniffedBytes = 2000;

    private readonly Options _options;
    private readonly CookieJar _cookies;
    private readonly Report _report;
    private readonly Request _request;
    private readonly Destination _destination;
    private readonly ProgressBar _progress;
    private readonly CancellationTokenSource _limit;
    private readonly List<byte> _heads = [];
    private readonly bool _guardsTerminal;
    private readonly bool _isFirstUrl;
    private readonly long _offset;

    public Download(Options options, CookieJar cookies, Report report, int index)
    {
        (_options, _cookies, _report) = (options, cookies, report);
        _isFirstUrl = index == 0;
        _request = report.Request = new Request(options, options.Urls[index], options.Uploads.ElementAtOrDefault(index));

        bool isNamed = index < options.Outputs.Count;
        string name = isNamed ? options.Outputs[index] ?? _request.FileName : Options.StandardStream;
        report.FileName = name == Options.StandardStream ? null : Path.Combine(options.OutputDirectory, name);
        bool isShown = report.FileName is null && !Console.IsOutputRedirected;
        _guardsTerminal = isShown && !isNamed;
        _progress = new ProgressBar(!options.IsSilent && (options.ShowsProgress ?? !(isShown || Console.IsErrorRedirected)));

        _destination = new Destination(options, report.FileName ?? name);
        _offset = options.ResumeAt == Options.EndOfFile ? _destination.EarlierLength : options.ResumeAt ?? 0;
        _limit = new CancellationTokenSource(options.MaxTime);
    }

    public async Task RunAsync()
    {
        while (true)
        {
            using var exchange = new Exchange(_options, _report, _progress);
            using HttpRequestMessage message = _request.CreateMessage(_offset, _cookies);
            using HttpResponseMessage response = await exchange.SendAsync(message, _limit.Token);
            TakeHead(response, exchange.Received.Bytes);
            if (!_options.Follows || _report.RedirectUrl is not { } target)
            {
                await ReceiveAsync(response);
                return;
            }

            if (_report.Redirects == _options.MaxRedirects)
            {
                throw new CurlException(ExitCode.TooManyRedirects, $"Maximum ({_options.MaxRedirects}) redirects followed");
            }

            _report.Redirects++;
            _report.Mark("redirect");
            _request.Redirect(target, response.StatusCode);
        }
    }

    public void Keep() => _destination.Commit();

    public void Dispose()
    {
        _progress.Hide();
        _destination.Dispose();
        _limit.Dispose();
    }

    private void TakeHead(HttpResponseMessage response, byte[] head)
    {
        _report.Mark("starttransfer");
        _report.Response = response;
        _report.HeaderBytes += head.Length;
        bool redirects = response.StatusCode is >= HttpStatusCode.Ambiguous and < HttpStatusCode.BadRequest;
        _report.RedirectUrl = redirects && response.Headers.Location is { } location
            && Uri.TryCreate(_request.Url, location.OriginalString, out Uri? target) ? target : null;
        _cookies.Take(_request.Url, response);
        if (_options.HeaderFile is { } path)
        {
            Destination.WriteBytes(path, head, appends: !_isFirstUrl || _report.Redirects > 0);
        }

        if (_options.IncludesHeaders)
        {
            _heads.AddRange(head);
        }
    }

    private async Task ReceiveAsync(HttpResponseMessage response)
    {
        long? length = response.Content.Headers.ContentLength;
        if (_offset > 0 && IsAlreadyWhole(response))
        {
            return;
        }

        if (response.StatusCode >= HttpStatusCode.BadRequest && (_options.Fails || _options.FailsWithBody))
        {
            _report.Failure = new CurlException(ExitCode.HttpError, $"The requested URL returned error: {_report.Status}");
            if (!_options.FailsWithBody || _offset > 0)
            {
                ShowHeadsOfFailure();
                throw _report.Failure;
            }
        }

        if (_offset > 0 && (response.StatusCode != HttpStatusCode.PartialContent || response.Content.Headers.ContentRange?.From != _offset))
        {
            throw new CurlException(ExitCode.CannotResume, $"The server answers {_report.Status}, and does not resume at byte {_offset}");
        }

        RequireWithinLimit(length ?? 0);
        _destination.Open(appends: _offset > 0);
        _destination.Write(_heads.ToArray());
        await CopyAsync(await response.Content.ReadAsStreamAsync(_limit.Token), _offset + length);
    }

    private void ShowHeadsOfFailure()
    {
        if (_report.FileName is null)
        {
            Destination.WriteBytes(Options.StandardStream, [.. _heads], appends: true);
        }
    }

    private bool IsAlreadyWhole(HttpResponseMessage response) => response.StatusCode switch
    {
        HttpStatusCode.OK => response.Content.Headers.ContentLength == _offset,
        HttpStatusCode.RequestedRangeNotSatisfiable => (response.Content.Headers.ContentRange?.Length ?? _offset) == _offset,
        _ => false,
    };

    private async Task CopyAsync(Stream body, long? total)
    {
        byte[] buffer = new byte[_options.BytesPerSecond is > 0 and < BufferSize ? _options.BytesPerSecond : BufferSize];
        TimeSpan start = _report.Elapsed;
        _progress.Show(_offset, total);
        while (await body.ReadAsync(buffer, _limit.Token) is > 0 and int count)
        {
            if (_guardsTerminal && _report.Received < SniffedBytes && buffer.AsSpan(0, Math.Min(count, SniffedBytes)).Contains((byte)0))
            {
                throw new CurlException(ExitCode.CannotWrite, "This is not text. Save it with '-o FILE' or -O, or show it with '-o -'");
            }

            RequireWithinLimit(_report.Received + count);
            _destination.Write(buffer.AsMemory(0, count));
            _report.Received += count;
            _progress.Show(_offset + _report.Received, total);
            if (_options.BytesPerSecond > 0)
            {
                TimeSpan lead = start + TimeSpan.FromSeconds((double)_report.Received / _options.BytesPerSecond) - _report.Elapsed;
                await Task.Delay(lead > TimeSpan.Zero ? lead : TimeSpan.Zero, _limit.Token);
            }
        }

        _progress.Finish(_offset + _report.Received);
    }

    private void RequireWithinLimit(long length)
    {
        if (_options.MaxSize > 0 && length > _options.MaxSize)
        {
            throw new CurlException(ExitCode.TooLarge, "Maximum file size exceeded");
        }
    }
}
