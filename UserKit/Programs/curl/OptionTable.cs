using System.Security.Authentication;
using System.Text;

namespace Curl;

/// <param name="Letter">The short form, if there is one.</param>
/// <param name="Name">The long form, and after a space what help calls its value, if it takes one.</param>
/// <param name="Summary">For help, which leaves out an option without one.</param>
/// <param name="Apply">Takes the value.</param>
internal sealed record Option(char? Letter, string Name, string Summary, Action<string> Apply)
{
    public string LongName => Name.Split(' ')[0];

    public bool TakesValue => Name.Contains(' ');
}

/// <summary>The one list of options, for the parser and for help.</summary>
internal sealed class OptionTable(Options options)
{
    private const int NameWidth = 26;

    public Option[] All => field ??= [.. Output(), .. Request(), .. Body(), .. Limits(), .. Security(), .. Others()];

    private Option[] Output() =>
    [
        new('o', "output FILE", "Write to a file, once all has come", options.Outputs.Add),
        new('O', "remote-name", "The same, under the URL's file name", _ => options.Outputs.Add(null)),
        new(null, "output-dir DIRECTORY", "Put those files there", value => options.OutputDirectory = value),
        new(null, "create-dirs", "Make their directories", _ => options.CreatesDirectories = true),
        new('C', "continue-at OFFSET", "Resume; '-' is where FILE.part or FILE ends", value => options.ResumeAt = Offset(value)),
        new('i', "include", "Output the headers too", _ => options.IncludesHeaders = true),
        new('D', "dump-header FILE", "Write the headers there", value => options.HeaderFile = value),
        new('f', "fail", "No output, and status 22, for an HTTP error", _ => options.Fails = true),
        new(null, "fail-with-body", "Status 22, with the output", _ => options.FailsWithBody = true),
        new('s', "silent", "No progress bar and no errors", _ => options.IsSilent = true),
        new('S', "show-error", "Errors in spite of -s", _ => options.ShowsErrors = true),
        new('v', "verbose", "Show the conversation", _ => options.IsVerbose = true),
        new('w', "write-out FORMAT", "Print figures, as in '%{http_code}\\n'", value => options.WriteOut = Values.TextOrFile(value)),
    ];

    private Option[] Request() =>
    [
        new('L', "location", "Follow redirects", _ => options.Follows = true),
        new('I', "head", "Ask for the headers alone", _ => options.IsHead = options.IncludesHeaders = true),
        new('X', "request METHOD", "Use this method", value => options.Method = Values.Method(value)),
        new('H', "header 'NAME: VALUE'", "Send a header; 'NAME:' removes one", value => options.Headers.AddRange(Values.Headers(value))),
        new('A', "user-agent TEXT", "Send this User-Agent", value => options.UserAgent = Values.Line(value)),
        new('e', "referer URL", "Send this Referer", value => options.Referrer = Values.Line(value)),
        new('u', "user NAME:PASSWORD", "Log in, by Basic", value => options.Authorization = Values.Basic(value)),
        new('r', "range FIRST-LAST", "Ask for these bytes", value => options.Range = Values.Line(value)),
        new('b', "cookie NAME=VALUE|FILE", "Send cookies", value => options.Cookies.Add(Values.Line(value))),
        new('c', "cookie-jar FILE", "Keep cookies there", value => options.CookieFile = value),
        new('x', "proxy URL", "Go through a proxy", value => options.Proxy = value),
        new(null, "resolve HOST:PORT:IP", "Use this address for the host", AddAddress),
        new(null, "compressed", "Accept gzip, deflate and Brotli", _ => options.IsCompressed = true),
    ];

    private Option[] Body() =>
    [
        new('d', "data TEXT|@FILE", "POST it, a file without its line ends", value => AddData(Values.Data(value))),
        new(null, "data-binary TEXT|@FILE", "POST it as it is", value => AddData(Values.BytesOrFile(value))),
        new(null, "data-raw TEXT", "The same, with no meaning for @", value => AddData(Encoding.UTF8.GetBytes(value))),
        new(null, "data-urlencode NAME=TEXT", "POST it encoded", value => AddData(Values.UrlEncoded(value))),
        new(null, "json TEXT|@FILE", "POST it as JSON", AddJson),
        new('G', "get", "Put the data in the URL", _ => options.PutsDataInQuery = true),
        new('F', "form NAME=TEXT|@FILE", "POST a multipart form", value => options.Form.Add(FormField.Parse(value, isLiteral: false))),
        new('T', "upload-file FILE", "PUT a file", options.Uploads.Add),
    ];

    private Option[] Limits() =>
    [
        new('m', "max-time SECONDS", "Give up after this time", value => options.MaxTime = Values.Seconds(value)),
        new(null, "connect-timeout SECONDS", "The same, for connecting", value => options.ConnectTimeout = Values.Seconds(value)),
        new(null, "limit-rate BYTES", "Download no more in a second, as in 200K", value => options.BytesPerSecond = Values.Size(value)),
        new(null, "retry COUNT", "Try again after a passing failure", value => options.Retries = Values.Number(value)),
    ];

    private Option[] Security() =>
    [
        new('k', "insecure", "Accept any certificate", _ => options.IsInsecure = true),
        new(null, "cacert FILE", "Trust these authorities alone (PEM)", value => options.Authorities = value),
        new('E', "cert FILE", "Show this certificate (PEM)", value => options.Certificate = value),
        new(null, "key FILE", "Its key, if that is apart", value => options.Key = value),
    ];

    private Option[] Others() =>
    [
        new('h', "help", "", _ => options.Information = Help()),
        new('V', "version", "", _ => options.Information = $"curl {Options.Version} (CosmosKernel)\nProtocols: http https"),
        new('#', "progress-bar", "", _ => options.ShowsProgress = true),
        new(null, "no-progress-meter", "", _ => options.ShowsProgress = false),
        new(null, "url URL", "", options.Urls.Add),
        new(null, "form-string NAME=TEXT", "", value => options.Form.Add(FormField.Parse(value, isLiteral: true))),
        new(null, "oauth2-bearer TOKEN", "", value => options.Authorization = $"Bearer {Values.Line(value)}"),
        new(null, "max-redirs COUNT", "", value => options.MaxRedirects = value == "-1" ? long.MaxValue : Values.Number(value)),
        new(null, "max-filesize BYTES", "", value => options.MaxSize = Values.Size(value)),
        new(null, "retry-delay SECONDS", "", value => options.RetryDelay = Values.Seconds(value) is { Ticks: > 0 } delay ? delay : null),
        new(null, "retry-connrefused", "", _ => options.RetriesRefusals = true),
        new(null, "retry-all-errors", "", _ => options.RetriesAll = true),
        new(null, "path-as-is", "", _ => options.KeepsPath = true),
        new('0', "http1.0", "", _ => options.IsHttp10 = true),
        new(null, "http1.1", "", _ => options.IsHttp10 = false),
        new(null, "tlsv1.2", "", _ => options.Protocols = SslProtocols.None),
#pragma warning disable CA5398 // The user names the version.
        new(null, "tlsv1.3", "", _ => options.Protocols = SslProtocols.Tls13),
#pragma warning restore CA5398

        // These ask for what is always so.
        new('4', "ipv4", "", _ => { }),
        new('g', "globoff", "", _ => { }),
        new('N', "no-buffer", "", _ => { }),
        new('q', "disable", "", _ => { }),
        new(null, "basic", "", _ => { }),
        new(null, "remove-on-error", "", _ => { }),
    ];

    private static long Offset(string value) => value == Options.StandardStream ? Options.EndOfFile : Values.Number(value);

    private void AddData(byte[] data) => options.Data = options.Data is null ? data : [.. options.Data, (byte)'&', .. data];

    private void AddJson(string value)
    {
        options.IsJson = true;
        options.Data = [.. options.Data ?? [], .. Values.BytesOrFile(value)];
    }

    private void AddAddress(string value)
    {
        if (value.Split(':') is not [string host, string port, string address])
        {
            throw CurlException.Usage($"'{value}' is not HOST:PORT:IP");
        }

        options.Addresses[$"{host}:{port}"] = address;
    }

    private string Help()
    {
        var text = new StringBuilder("Usage: curl [OPTIONS] URL...\n");
        foreach (Option option in All.Where(option => option.Summary != ""))
        {
            string letter = option.Letter is null ? "   " : $"-{option.Letter},";
            text.AppendLine($" {letter} --{option.Name,-NameWidth}{option.Summary}");
        }

        return text + "Also: " + string.Join(' ', All.Where(option => option.Summary == "").Select(option => $"--{option.LongName}"));
    }
}
