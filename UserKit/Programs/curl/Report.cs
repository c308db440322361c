using System.Diagnostics;
using System.Net;

namespace Curl;

/// <summary>The figures of one attempt, and the format of --write-out that prints them.</summary>
internal sealed class Report(string typedUrl)
{
    private const string HeaderStart = "%header{";
    private const string VariableStart = "%{";

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Dictionary<string, TimeSpan> _times = [];
    private IPEndPoint? _local;
    private IPEndPoint? _remote;

    public TimeSpan Elapsed => _clock.Elapsed;

    public Request? Request { get; set; }

    public HttpResponseMessage? Response { get; set; }

    public Uri? RedirectUrl { get; set; }

    public string? FileName { get; set; }

    public CurlException? Failure { get; set; }

    public int Redirects { get; set; }

    public long HeaderBytes { get; set; }

    public long Sent { get; set; }

    public long Received { get; set; }

    public int Status => (int?)Response?.StatusCode ?? 0;

    /// <summary>Notes the moment for the variable "time_NAME".</summary>
    public void Mark(string name) => _times[$"time_{name}"] = Elapsed;

    public void Connected(IPEndPoint local, IPEndPoint remote)
    {
        (_local, _remote) = (local, remote);
        Mark("connect");
    }

    public void Write(string format)
    {
        Mark("total");
        TextWriter output = Console.Out;
        while (format != "")
        {
            string piece = NextPiece(format);
            format = format[piece.Length..];
            if (piece is "%{stderr}" or "%{stdout}")
            {
                output = piece == "%{stderr}" ? Console.Error : Console.Out;
            }
            else
            {
                output.Write(Expand(piece));
            }
        }
    }

    private static string NextPiece(string format)
    {
        bool isNamed = format.StartsWith(VariableStart, StringComparison.Ordinal)
            || format.StartsWith(HeaderStart, StringComparison.Ordinal);
        return format switch
        {
            _ when isNamed && format.Contains('}') => format[..(format.IndexOf('}') + 1)],
            ['\\', _, ..] or ['%', '%', ..] => format[..2],
            _ => format.IndexOfAny(['%', '\\'], 1) is > 0 and int next ? format[..next] : format,
        };
    }

    private static string Unknown(string name)
    {
        Console.Error.WriteLine($"curl: unknown --write-out variable: '{name}'");
        return "";
    }

    private object? Expand(string piece) => piece switch
    {
        "\\n" => "\n",
        "\\r" => "\r",
        "\\t" => "\t",
        "%%" => "%",
        ['%', '{', .. string name, '}'] => Variable(name),
        [.., '}'] when piece.StartsWith(HeaderStart, StringComparison.Ordinal) => Header(piece[HeaderStart.Length..^1]),
        _ => piece,
    };

    private string? Header(string name) => Response?.Headers.NonValidated.Concat(Response.Content.Headers.NonValidated)
        .FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value.FirstOrDefault();

    private object? Variable(string name) => name switch
    {
        "http_code" or "response_code" => $"{Status:D3}",
        "http_version" => Response?.Version.ToString() ?? "0",
        "content_type" => Header("Content-Type"),
        "method" => Request?.Method,
        "scheme" => Request?.Url.Scheme,
        "url" => typedUrl,
        "url_effective" => Request?.Url.AbsoluteUri,
        "redirect_url" => RedirectUrl?.AbsoluteUri,
        "num_redirects" => Redirects,
        "filename_effective" => FileName,
        "remote_ip" => _remote?.Address,
        "remote_port" => _remote?.Port ?? 0,
        "local_ip" => _local?.Address,
        "local_port" => _local?.Port ?? 0,
        "size_header" => HeaderBytes,
        "size_download" => Received,
        "size_upload" => Sent,
        "speed_download" => (long)(Received / Elapsed.TotalSeconds),
        "speed_upload" => (long)(Sent / Elapsed.TotalSeconds),
        "exitcode" => (int)(Failure?.Code ?? ExitCode.Success),
        "errormsg" => Failure?.Message,
        "time_namelookup" or "time_connect" or "time_appconnect" or "time_pretransfer" or "time_starttransfer" or "time_redirect"
            or "time_total" => $"{_times.GetValueOrDefault(name).TotalSeconds:F6}",
        _ => Unknown(name),
    };
}
