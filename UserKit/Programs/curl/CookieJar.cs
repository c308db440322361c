using System.Net;
using System.Text;

namespace Curl;

/// <summary>The cookies of -b and -c. The files have Netscape's format: seven fields to a line, with tabs between them.</summary>
internal sealed class CookieJar(Options options)
{
    private const string HttpOnlyMark = "#HttpOnly_";
    private const string Yes = "TRUE";

    private bool IsUsed => options.CookieFile is not null || Files.Any();

    private IEnumerable<string> Files => options.Cookies.Where(cookie => !cookie.Contains('='));

    private CookieContainer Cookies => field ??= CurlException.OnFile(ExitCode.CannotRead, "Cannot read the cookies", Load);

    public string? HeaderFor(Uri url, bool isFirstOrigin)
    {
        IEnumerable<string> typed = options.Cookies.Where(cookie => isFirstOrigin && cookie.Contains('='));
        string header = string.Join("; ", typed.Prepend(IsUsed ? Cookies.GetCookieHeader(url) : "").Where(part => part != ""));
        return header == "" ? null : header;
    }

    public void Take(Uri url, HttpResponseMessage response)
    {
        if (!IsUsed)
        {
            return;
        }

        response.Headers.TryGetValues("Set-Cookie", out IEnumerable<string>? headers);
        foreach (string header in headers ?? [])
        {
            SkipIfMalformed(() => Cookies.SetCookies(url, header));
        }

        if (options.CookieFile is { } path)
        {
            string text = "# Netscape HTTP Cookie File\n" + string.Concat(Cookies.GetAllCookies().Select(Format));
            Destination.WriteBytes(path, Encoding.UTF8.GetBytes(text), appends: false);
        }
    }

    private static void SkipIfMalformed(Action add)
    {
        try
        {
            add();
        }
        catch (Exception error) when (error is CookieException or ArgumentException or UriFormatException)
        {
            // As a browser does.
        }
    }

    private static string Flag(bool value) => value ? Yes : "FALSE";

    private static string Format(Cookie cookie)
    {
        long expiry = cookie.Expires == default ? 0 : new DateTimeOffset(cookie.Expires.ToUniversalTime()).ToUnixTimeSeconds();
        string domain = (cookie.HttpOnly ? HttpOnlyMark : "") + cookie.Domain;
        string coversSubdomains = Flag(cookie.Domain is ['.', ..]);
        return $"{domain}\t{coversSubdomains}\t{cookie.Path}\t{Flag(cookie.Secure)}\t{expiry}\t{cookie.Name}\t{cookie.Value}\n";
    }

    private static void AddLine(CookieContainer cookies, string line)
    {
        bool isHttpOnly = line.StartsWith(HttpOnlyMark, StringComparison.Ordinal);
        string[] fields = line[(isHttpOnly ? HttpOnlyMark.Length : 0)..].Split('\t');
        if (fields is not [string domain, string coversSubdomains, string path, string secure, string expiry, string name, string value])
        {
            return;
        }

        var cookie = new Cookie(name, value, path) { Secure = secure == Yes, HttpOnly = isHttpOnly };
        if (long.TryParse(expiry, out long seconds) && seconds > 0)
        {
            cookie.Expires = DateTimeOffset.FromUnixTimeSeconds(seconds).UtcDateTime;
        }

        if (coversSubdomains == Yes)
        {
            cookie.Domain = domain;
        }

        cookies.Add(new Uri($"http://{domain.TrimStart('.')}"), cookie);
    }

    private CookieContainer Load()
    {
        var cookies = new CookieContainer();
        foreach (string line in Files.Where(File.Exists).SelectMany(File.ReadLines))
        {
            SkipIfMalformed(() => AddLine(cookies, line));
        }

        return cookies;
    }
}
