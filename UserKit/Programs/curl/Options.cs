using System.Security.Authentication;

namespace Curl;

/// <summary>What the command line asks for. <see cref="OptionTable"/> says what each member means.</summary>
internal sealed class Options
{
    /// <summary>The name that stands for standard input or output.</summary>
    public const string StandardStream = "-";
    public const string Version = "0.1.0";

    /// <summary>The value of <see cref="ResumeAt"/> for "where the file ends".</summary>
    public const long EndOfFile = -1;

    private const int DefaultRedirects = 50;

    /// <summary>A text to print in place of any transfer.</summary>
    public string? Information { get; set; }

    public List<string> Urls { get; } = [];

    /// <summary>One for each URL in turn. Null stands for the URL's own file name.</summary>
    public List<string?> Outputs { get; } = [];

    public List<string> Uploads { get; } = [];

    public List<string> Headers { get; } = [];

    public List<string> Cookies { get; } = [];

    public List<FormField> Form { get; } = [];

    /// <summary>Addresses by "host:port".</summary>
    public Dictionary<string, string> Addresses { get; } = new(StringComparer.OrdinalIgnoreCase);

    public byte[]? Data { get; set; }

    public bool IsJson { get; set; }

    public bool PutsDataInQuery { get; set; }

    public string? Method { get; set; }

    public bool IsHead { get; set; }

    public string UserAgent { get; set; } = $"curl/{Version} (CosmosKernel)";

    public string? Referrer { get; set; }

    public string? Authorization { get; set; }

    public string? Range { get; set; }

    public long? ResumeAt { get; set; }

    public bool IsCompressed { get; set; }

    public bool KeepsPath { get; set; }

    public bool IsHttp10 { get; set; }

    public string? Proxy { get; set; }

    public string? CookieFile { get; set; }

    public bool Follows { get; set; }

    public long MaxRedirects { get; set; } = DefaultRedirects;

    public string OutputDirectory { get; set; } = "";

    public bool CreatesDirectories { get; set; }

    public string? HeaderFile { get; set; }

    public bool IncludesHeaders { get; set; }

    public bool Fails { get; set; }

    public bool FailsWithBody { get; set; }

    public bool IsSilent { get; set; }

    public bool ShowsErrors { get; set; }

    public bool IsVerbose { get; set; }

    /// <summary>Null leaves it to where the streams lead.</summary>
    public bool? ShowsProgress { get; set; }

    public string? WriteOut { get; set; }

    public TimeSpan MaxTime { get; set; } = Timeout.InfiniteTimeSpan;

    public TimeSpan ConnectTimeout { get; set; } = Timeout.InfiniteTimeSpan;

    public long BytesPerSecond { get; set; }

    public long MaxSize { get; set; }

    public long Retries { get; set; }

    public TimeSpan? RetryDelay { get; set; }

    public bool RetriesRefusals { get; set; }

    public bool RetriesAll { get; set; }

    public bool IsInsecure { get; set; }

    public string? Authorities { get; set; }

    public string? Certificate { get; set; }

    public string? Key { get; set; }

    public SslProtocols Protocols { get; set; }
}
