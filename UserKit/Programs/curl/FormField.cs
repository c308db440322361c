using System.Text;

namespace Curl;

/// <summary>One part of a multipart form: NAME=TEXT, NAME=@FILE to attach a file, or NAME=&lt;FILE for its text.</summary>
internal sealed record FormField(string Name, string Text, string? Source, string? FileName, string? Type)
{
    private const string TypeKey = ";type=";
    private const string FileNameKey = ";filename=";

    public static FormField Parse(string value, bool isLiteral)
    {
        if (value.Split('=', 2) is not [string name, string text])
        {
            throw CurlException.Usage($"'{value}' is not NAME=VALUE");
        }

        if (isLiteral)
        {
            return new(name, text, null, null, null);
        }

        string? type = Take(ref text, TypeKey, FileNameKey);
        string? fileName = Take(ref text, FileNameKey, TypeKey);
        return text switch
        {
            ['@', .. string path] => new(name, "", path, fileName ?? Path.GetFileName(path), type ?? Httpd.MediaTypes.Of(path)),
            ['<', .. string path] => new(name, "", path, fileName, type),
            _ => new(name, text, null, fileName, type),
        };
    }

    public static HttpContent Combine(IEnumerable<FormField> fields)
    {
        string boundary = $"------------{Guid.NewGuid():N}";
        var form = new MultipartContent("form-data", boundary) { HeaderEncodingSelector = (_, _) => Encoding.UTF8 };

        // Not every server takes the quotes that .NET puts round it.
        form.Headers.ContentType!.Parameters.Single().Value = boundary;
        foreach (FormField field in fields)
        {
            form.Add(field.CreateContent());
        }

        return form;
    }

    /// <summary>Cuts a parameter out of the text. It ends where the other one begins.</summary>
    private static string? Take(ref string text, string key, string otherKey)
    {
        if (text.Split(key, 2) is not [string before, string after])
        {
            return null;
        }

        string value = after.Split(otherKey)[0];
        text = before + after[value.Length..];
        return Values.Line(value);
    }

    private static string Quote(string text) => $"\"{text.Replace("\"", "%22").Replace("\r", "%0D").Replace("\n", "%0A")}\"";

    private HttpContent CreateContent()
    {
        HttpContent content = Source switch
        {
            null => new ByteArrayContent(Encoding.UTF8.GetBytes(Text)),
            Options.StandardStream => new ByteArrayContent(Values.Read(Source)),
            _ => new StreamContent(Values.Open(Source)),
        };
        string file = FileName is null ? "" : $"; filename={Quote(FileName)}";
        content.Headers.TryAddWithoutValidation("Content-Disposition", $"form-data; name={Quote(Name)}{file}");
        if (Type is not null)
        {
            content.Headers.TryAddWithoutValidation("Content-Type", Type);
        }

        return content;
    }
}
