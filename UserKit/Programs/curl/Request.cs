using System.Net;
using System.Text;

namespace Curl;

/// <summary>What is to be asked of one URL, and of those that it redirects to.</summary>
internal sealed class Request
{
    private const int UploadBufferSize = 1 << 16;
    private const string SchemeEnd = "://";

    private readonly Options _options;
    private readonly string? _upload;
    private readonly Uri _first;
    private bool _hasBody;

    public Request(Options options, string typed, string? upload)
    {
        _options = options;
        _upload = upload;
        _hasBody = upload is not null || options.Form.Count > 0 || (options.Data is not null && !options.PutsDataInQuery);
        Url = _first = Parse(Complete(typed), options.KeepsPath);
    }

    public Uri Url { get; private set; }

    public string Method => _options.Method ?? (_options.IsHead ? "HEAD" : !_hasBody ? "GET" : _upload is null ? "POST" : "PUT");

    /// <summary>The last part of the URL that was typed, still encoded, so that it cannot name another directory.</summary>
    public string FileName => _first.PathAndQuery.Split('?')[0].Split('/', '\\')[^1] is not ("" or "." or "..") and string name
        ? name
        : throw new CurlException(ExitCode.CannotWrite, "The URL has no file name for -O; give one with -o");

    public bool CanRepeat => _upload != Options.StandardStream && _options.Form.TrueForAll(part => part.Source != Options.StandardStream);

    private bool IsFirstOrigin => (Url.Scheme, Url.IdnHost, Url.Port) == (_first.Scheme, _first.IdnHost, _first.Port);

    public static Uri Parse(string text, bool keepsPath = false)
    {
        bool hasScheme = text.Split('/', '?')[0].EndsWith(':') && text.Contains(SchemeEnd, StringComparison.Ordinal);
        string full = hasScheme ? text : Uri.UriSchemeHttp + SchemeEnd + text;
        var creation = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = keepsPath };
        if (text.Any(unit => unit <= ' ') || !Uri.TryCreate(full, creation, out Uri? url))
        {
            throw new CurlException(ExitCode.BadUrl, $"'{text}' is not a URL");
        }

        return RequireWeb(url);
    }

    public void Redirect(Uri target, HttpStatusCode status)
    {
        Url = RequireWeb(target);
        bool keepsBody = status is HttpStatusCode.TemporaryRedirect or HttpStatusCode.PermanentRedirect
            || (_upload is not null && status != HttpStatusCode.SeeOther);
        _hasBody &= keepsBody;
        if (_hasBody && !CanRepeat)
        {
            throw new CurlException(ExitCode.CannotRead, "Cannot send standard input a second time, as the redirect asks");
        }
    }

    public HttpRequestMessage CreateMessage(long offset, CookieJar cookies)
    {
        var message = new HttpRequestMessage(new HttpMethod(Method), Url)
        {
            Content = _hasBody ? CreateBody() : null,
            Version = _options.IsHttp10 ? HttpVersion.Version10 : HttpVersion.Version11,
        };
        string? range = offset > 0 ? $"{offset}-" : _options.Range;
        string user = Uri.UnescapeDataString(Url.UserInfo);
        string? login = user == "" ? null : Values.Basic(user.Contains(':') ? user : $"{user}:");
        Add(message, "Authorization", (IsFirstOrigin ? _options.Authorization : null) ?? login);
        Add(message, "Range", range is null ? null : $"bytes={range}{(range.Contains('-') ? "" : "-")}");
        Add(message, "User-Agent", _options.UserAgent == "" ? null : _options.UserAgent);
        Add(message, "Accept", _options.IsJson ? "application/json" : "*/*");
        Add(message, "Referer", _options.Referrer);
        Add(message, "Cookie", cookies.HeaderFor(Url, IsFirstOrigin));
        AddTypedHeaders(message);
        return message;
    }

    private static Uri RequireWeb(Uri url) => url.Scheme == Uri.UriSchemeHttp || url.Scheme == Uri.UriSchemeHttps
        ? url
        : throw new CurlException(ExitCode.UnsupportedProtocol, $"Protocol \"{url.Scheme}\" is not supported, only http and https");

    private static void Add(HttpRequestMessage message, string name, string? value)
    {
        if (value is not null && !message.Headers.TryAddWithoutValidation(name, value))
        {
            message.Content ??= new ByteArrayContent([]);
            message.Content.Headers.TryAddWithoutValidation(name, value);
        }
    }

    private static void Remove(HttpRequestMessage message, string name)
    {
        if (message.Headers.NonValidated.Contains(name))
        {
            message.Headers.Remove(name);
        }
        else if (message.Content is { } content && content.Headers.NonValidated.Contains(name))
        {
            content.Headers.Remove(name);
        }
    }

    /// <summary>Adds the name of an upload to a directory's URL, and the data of -G.</summary>
    private string Complete(string typed)
    {
        string url = typed.Split('#')[0];
        if (_upload is not (null or Options.StandardStream) && !url.Contains('?') && Parse(url).AbsolutePath.EndsWith('/'))
        {
            url = $"{url.TrimEnd('/')}/{Uri.EscapeDataString(Path.GetFileName(_upload))}";
        }

        return _options is { PutsDataInQuery: true, Data: { } data }
            ? $"{url}{(url.Contains('?') ? '&' : '?')}{Encoding.UTF8.GetString(data)}"
            : url;
    }

    private HttpContent CreateBody()
    {
        if (_upload is not null)
        {
            return new StreamContent(Values.Open(_upload), UploadBufferSize);
        }

        string type = _options.IsJson ? "application/json" : "application/x-www-form-urlencoded";
        return _options.Form.Count > 0
            ? FormField.Combine(_options.Form)
            : new ByteArrayContent(_options.Data!) { Headers = { ContentType = new(type) } };
    }

    private void AddTypedHeaders(HttpRequestMessage message)
    {
        var replaced = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string header in _options.Headers)
        {
            int mark = header.IndexOfAny([':', ';']);
            string name = header[..mark];
            string value = header[(mark + 1)..].Trim();

            // What is meant for one server is not told to another.
            if (!IsFirstOrigin && name.ToUpperInvariant() is "AUTHORIZATION" or "COOKIE" or "HOST")
            {
                continue;
            }

            if (name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase) && message.Content is MultipartContent form && value != "")
            {
                value += $"; {form.Headers.ContentType?.Parameters.FirstOrDefault()}";
            }

            if (replaced.Add(name))
            {
                Remove(message, name);
            }

            Add(message, name, value == "" && header[mark] == ':' ? null : value);
        }
    }
}
