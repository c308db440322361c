using System.Globalization;
using System.Net;

namespace CosmosKernel.Sshd;

/// <summary>What the command line chooses.</summary>
internal sealed record Settings
{
    public const string Usage = """
        Usage: sshd [OPTIONS] &

        Lets those log in whose public keys are in /disk0/.ssh/authorized_keys, and serves scp and sftp. 'dmesg' shows who came.

          -p, --port PORT             22 by default
          -a, --address ADDRESS       Listen on that IPv4 address only
          -d, --directory DIRECTORY   Where authorized_keys and the host key are, in place of /disk0/.ssh
          -v, --verbose               Print the log too
              --login-time SECONDS    How long a login may take; 60 by default
              --silence-time SECONDS  How long a client may leave probes unanswered; 120 by default
              --rekey-after KB        How much is sent or received with one set of keys; 1 GB by default, and at most
        """;

    private const int UsualPort = 22;
    private const int LongestSeconds = 1800;
    private const int Kilobyte = 1024;
    private const int MostKilobytesPerKey = 1024 * 1024;

    public int Port { get; init; } = UsualPort;

    public IPAddress Address { get; init; } = IPAddress.Any;

    public string Directory { get; init; } = "/disk0/.ssh";

    /// <summary>Where sessions begin, and what relative paths of scp and sftp start from.</summary>
    public string Home { get; init; } = Environment.GetEnvironmentVariable("HOME") ?? "/";

    public bool IsVerbose { get; init; }

    public TimeSpan LoginTime { get; init; } = TimeSpan.FromMinutes(1);

    public TimeSpan SilenceTime { get; init; } = TimeSpan.FromMinutes(2);

    public long BytesPerKey { get; init; } = (long)MostKilobytesPerKey * Kilobyte;

    public static Settings Parse(string[] arguments)
    {
        var settings = new Settings();
        var rest = new Queue<string>(arguments);
        while (rest.TryDequeue(out string? word))
        {
            string[] parts = word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', count: 2) : [word];
            string option = parts[0];

            string Value() => parts.ElementAtOrDefault(1) ?? Take(rest, option);
            int Number(int lowest, int highest) => ParseNumber(option, Value(), lowest, highest);

            settings = option switch
            {
                "-p" or "--port" => settings with { Port = Number(0, IPEndPoint.MaxPort) },
                "-a" or "--address" => settings with { Address = ParseAddress(Value()) },
                "-d" or "--directory" => settings with { Directory = Path.GetFullPath(Path.Combine(".", Value())) },
                "-v" or "--verbose" => settings with { IsVerbose = true },
                "--login-time" => settings with { LoginTime = TimeSpan.FromSeconds(Number(1, LongestSeconds)) },
                "--silence-time" => settings with { SilenceTime = TimeSpan.FromSeconds(Number(1, LongestSeconds)) },
                "--rekey-after" => settings with { BytesPerKey = (long)Number(1, MostKilobytesPerKey) * Kilobyte },
                _ => throw new FormatException($"there is no option '{option}'"),
            };
        }

        return settings;
    }

    private static string Take(Queue<string> rest, string option) =>
        rest.TryDequeue(out string? value) ? value : throw new FormatException($"{option} needs a value");

    private static IPAddress ParseAddress(string text) =>
        IPAddress.TryParse(text, out IPAddress? address) ? address : throw new FormatException($"'{text}' is not an address");

    private static int ParseNumber(string option, string text, int lowest, int highest)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) || number < lowest || number > highest)
        {
            throw new FormatException($"{option} takes a number from {lowest} to {highest}, not '{text}'");
        }

        return number;
    }
}
