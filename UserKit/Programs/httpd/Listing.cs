using System.Net;
using System.Text;

namespace Httpd;

/// <summary>A directory as a page, where a name is never more than text.</summary>
internal static class Listing
{
    public static string Of(string[] path, IEnumerable<FileSystemInfo> entries)
    {
        string title = AsText("/" + string.Concat(path.Select(name => $"{name}/")));
        var page = new StringBuilder($$"""
            <!DOCTYPE html>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <title>{{title}}</title>
            <style>
            :root { color-scheme: light dark; font-family: system-ui }
            td { padding-right: 2em }
            td + td { text-align: right }
            </style>
            <h1>{{title}}</h1>
            <table>

            """);
        if (path.Length > 0)
        {
            page.AppendLine("""<tr><td><a href="../">../</a>""");
        }

        entries = entries.OrderBy(entry => entry is FileInfo).ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase);
        foreach (FileSystemInfo entry in entries)
        {
            string slash = entry is FileInfo ? "" : "/";
            page.Append($"""<tr><td><a href="./{Uri.EscapeDataString(entry.Name)}{slash}">{AsText(entry.Name)}{slash}</a>""");
            page.AppendLine($"<td>{(entry as FileInfo)?.Length:N0}<td>{entry.LastWriteTimeUtc:yyyy-MM-dd HH:mm}");
        }

        return page.AppendLine("</table>").ToString();
    }

    /// <summary>Without what a terminal would obey, or what turns the direction of text.</summary>
    public static string Printable(string text) => string.Concat(text.Select(unit =>
        char.IsControl(unit) || unit is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? '\uFFFD' : unit));

    private static string AsText(string name) => WebUtility.HtmlEncode(Printable(name));
}
