using System.Globalization;
using System.Text;

namespace Curl;

/// <summary>Reads the values of options.</summary>
internal static class Values
{
    private const string SizeUnits = "KMG";
    private const int BitsPerUnit = 10;

    public static long Number(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
        ? number
        : throw CurlException.Usage($"'{text}' is not a whole number");

    public static long Size(string text)
    {
        int unit = text == "" ? 0 : SizeUnits.IndexOf(char.ToUpperInvariant(text[^1])) + 1;
        return (long)Int128.Min((Int128)Number(unit > 0 ? text[..^1] : text) << (unit * BitsPerUnit), long.MaxValue);
    }

    /// <summary>Zero is no limit, and so is more than a timer can count.</summary>
    public static TimeSpan Seconds(string text)
    {
        if (!decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal seconds))
        {
            throw CurlException.Usage($"'{text}' is not a number of seconds");
        }

        bool isLimit = seconds is > 0 and < int.MaxValue / TimeSpan.MillisecondsPerSecond;
        return isLimit ? TimeSpan.FromSeconds((double)seconds) : Timeout.InfiniteTimeSpan;
    }

    public static string Line(string text) =>
        text.AsSpan().ContainsAny('\r', '\n') ? throw CurlException.Usage("a header cannot have a line end in it") : text;

    public static string Method(string text) => IsToken(text) ? text : throw CurlException.Usage($"'{text}' is not a method");

    public static string[] Headers(string value)
    {
        string[] lines = value is ['@', ..] ? TextOrFile(value).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries) : [Line(value)];
        string? wrong = Array.Find(lines, line => line.Split([':', ';'], 2) is not [string name, _] || !IsToken(name));
        return wrong is null ? lines : throw CurlException.Usage($"'{wrong}' is not NAME: VALUE");
    }

    public static string Basic(string user)
    {
        string pair = user.Contains(':') ? user : $"{user}:{AskPassword(user)}";
        return $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(pair))}";
    }

    public static string TextOrFile(string value) => Encoding.UTF8.GetString(BytesOrFile(value));

    public static byte[] BytesOrFile(string value) => value is ['@', .. string path] ? Read(path) : Encoding.UTF8.GetBytes(value);

    public static byte[] Data(string value) =>
        value is ['@', ..] ? Array.FindAll(BytesOrFile(value), unit => (char)unit is not ('\r' or '\n')) : BytesOrFile(value);

    /// <summary>Takes TEXT, NAME=TEXT or NAME@FILE, where the name may be empty.</summary>
    public static byte[] UrlEncoded(string value)
    {
        int mark = value.Contains('=') ? value.IndexOf('=') : value.IndexOf('@');
        string rest = value[(mark + 1)..];
        var text = new StringBuilder(mark > 0 ? $"{value[..mark]}=" : "");
        foreach (byte unit in mark >= 0 && value[mark] == '@' ? Read(rest) : Encoding.UTF8.GetBytes(rest))
        {
            text.Append((char)unit switch
            {
                ' ' => "+",
                char plain when char.IsAsciiLetterOrDigit(plain) || "-._~".Contains(plain) => $"{plain}",
                _ => $"%{unit:X2}",
            });
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public static Stream Open(string path) => path == Options.StandardStream
        ? Console.OpenStandardInput()
        : CurlException.OnFile(ExitCode.CannotRead, $"Cannot read {path}", () => File.OpenRead(path));

    public static byte[] Read(string path)
    {
        using Stream file = Open(path);
        using var bytes = new MemoryStream();
        try
        {
            CurlException.OnFile(ExitCode.CannotRead, $"Cannot read {path}", () => file.CopyTo(bytes));
            return bytes.ToArray();
        }
        catch (OutOfMemoryException)
        {
            throw new CurlException(ExitCode.OutOfMemory, $"{path} does not fit in memory; -T sends a file of any size");
        }
    }

    private static bool IsToken(string text) =>
        text != "" && text.All(unit => char.IsAsciiLetterOrDigit(unit) || "!#$%&'*+-.^_`|~".Contains(unit));

    private static string AskPassword(string user)
    {
        Console.Error.Write($"Enter host password for user '{user}':");
        if (Console.IsInputRedirected)
        {
            return Console.ReadLine() ?? "";
        }

        string password = "";
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            password = key.Key == ConsoleKey.Backspace ? password[..Math.Max(password.Length - 1, 0)] : password + key.KeyChar;
        }

        Console.Error.WriteLine();
        return password;
    }
}
