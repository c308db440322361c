namespace Httpd;

/// <summary>The head of a request.</summary>
internal sealed record Request(string Method, string Target, string Version, IReadOnlyDictionary<string, string> Headers)
{
    private const string Http10 = "HTTP/1.0";
    private const string Http11 = "HTTP/1.1";
    private const string Scheme = "http://";

    /// <summary>A body is never read, so no request can follow one.</summary>
    public bool AllowsAnother =>
        Version == Http11 && this["Connection"]?.Contains("close", StringComparison.OrdinalIgnoreCase) != true
        && this["Content-Length"] is null or "0" && this["Transfer-Encoding"] is null;

    public string? this[string header] => Headers.GetValueOrDefault(header);

    /// <summary>Returns null for what is not HTTP/1.</summary>
    public static Request? Parse(string head)
    {
        string[] lines = head.Split(["\r\n", "\n"], StringSplitOptions.RemoveEmptyEntries);
        if (lines is not [string first, ..]
            || first.Split(' ') is not [string method, string target, (Http10 or Http11) and string version])
        {
            return null;
        }

        if (target.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            target = target.IndexOf('/', Scheme.Length) is >= 0 and int start ? target[start..] : "/";
        }

        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string line in lines[1..])
        {
            if (line.Split(':', 2) is not [[_, ..] name, string value] || name.Any(char.IsWhiteSpace))
            {
                return null;
            }

            headers[name] = headers.TryGetValue(name, out string? earlier) ? $"{earlier}, {value.Trim()}" : value.Trim();
        }

        return target.StartsWith('/') && !first.Any(char.IsControl) ? new Request(method, target, version, headers) : null;
    }
}
