using System.Net;
using System.Text;

namespace Httpd;

/// <summary>An answer, whose body is the next <paramref name="Length"/> bytes of a stream.</summary>
internal sealed record Response(HttpStatusCode Status, string Type, Stream Body, long Length, params string[] Headers)
{
    public static Response Text(HttpStatusCode status, string type, string text, params string[] headers)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return new(status, type, new MemoryStream(bytes), bytes.Length, headers);
    }

    /// <summary>An answer that says no more than its status.</summary>
    public static Response Plain(HttpStatusCode status, params string[] headers) =>
        Text(status, "text/plain", $"{(int)status} {Reason(status)}\n", headers);

    public string Head(bool isLast) => string.Join("\r\n", [
        $"HTTP/1.1 {(int)Status} {Reason(Status)}",
        $"Date: {DateTime.UtcNow:R}",
        $"Content-Type: {Type}{(Type.StartsWith("text/", StringComparison.Ordinal) ? "; charset=utf-8" : "")}",
        $"Content-Length: {Length}",
        "Cache-Control: no-cache",
        "X-Content-Type-Options: nosniff",
        .. Headers,
        $"Connection: {(isLast ? "close" : "keep-alive")}\r\n\r\n",
    ]);

    private static string Reason(HttpStatusCode status) => status switch
    {
        HttpStatusCode.OK => "OK",
        HttpStatusCode.PartialContent => "Partial Content",
        HttpStatusCode.MovedPermanently => "Moved Permanently",
        HttpStatusCode.BadRequest => "Bad Request",
        HttpStatusCode.Forbidden => "Forbidden",
        HttpStatusCode.NotFound => "Not Found",
        HttpStatusCode.MethodNotAllowed => "Method Not Allowed",
        HttpStatusCode.RequestedRangeNotSatisfiable => "Range Not Satisfiable",
        HttpStatusCode.RequestHeaderFieldsTooLarge => "Request Header Fields Too Large",
        _ => "Internal Server Error",
    };
}
