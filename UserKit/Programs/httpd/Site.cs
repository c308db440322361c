using System.Globalization;
using System.IO.Enumeration;
using System.Net;

namespace Httpd;

/// <summary>
/// Answers requests from one directory. No text of a client's becomes part of a path: each name is looked for in its directory's listing.
/// So dots, backslashes, drives and FAT's short names lead nowhere, and what the listing hides cannot be had.
/// </summary>
internal sealed class Site(string root)
{
    private const string IndexName = "index.html";
    private const string RangeUnit = "bytes=";

    private static readonly EnumerationOptions Visible = new()
    {
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        IgnoreInaccessible = false,
    };

    public string Root => root;

    public Response Answer(Request request)
    {
        try
        {
            return request.Method is "GET" or "HEAD" ? Get(request) : Response.Plain(HttpStatusCode.MethodNotAllowed, "Allow: GET, HEAD");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return Response.Plain(HttpStatusCode.NotFound);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"httpd: {Listing.Printable(error.Message)}");
            return Response.Plain(error is IOException ? HttpStatusCode.InternalServerError : HttpStatusCode.Forbidden);
        }
    }

    private static FileSystemInfo? Find(DirectoryInfo directory, string name)
    {
        var alike = new FileSystemEnumerable<FileSystemInfo>(directory.FullName, (ref entry) => entry.ToFileSystemInfo(), Visible)
        {
            ShouldIncludePredicate = (ref entry) => entry.FileName.Equals(name, StringComparison.OrdinalIgnoreCase),
        };

        // Another case will do if the volume says so. The name is safe to ask about, as it is an entry's but for that.
        return alike.FirstOrDefault(entry => entry.Name == name)
            ?? alike.FirstOrDefault(_ => Path.Exists(Path.Join(directory.FullName, name)));
    }

    private static Response Send(FileSystemInfo file, Request request)
    {
        var body = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        long length = body.Length;
        string modified = $"{file.LastWriteTimeUtc:R}";
        string[] headers = [$"Last-Modified: {modified}", "Accept-Ranges: bytes"];
        if ((request["If-Range"] ?? modified) != modified || ParseRange(request["Range"], length) is not (long first, long last))
        {
            return new Response(HttpStatusCode.OK, MediaTypes.Of(file.Name), body, length, headers);
        }

        if (first > last)
        {
            body.Dispose();
            return Response.Plain(HttpStatusCode.RequestedRangeNotSatisfiable, $"Content-Range: bytes */{length}");
        }

        body.Position = first;
        string range = $"Content-Range: bytes {first}-{last}/{length}";
        return new Response(HttpStatusCode.PartialContent, MediaTypes.Of(file.Name), body, last - first + 1, [.. headers, range]);
    }

    /// <summary>Null for several ranges or a malformed one. One beyond the end has its first after its last.</summary>
    private static (long First, long Last)? ParseRange(string? header, long length)
    {
        if (header is null || !header.StartsWith(RangeUnit, StringComparison.Ordinal)
            || header[RangeUnit.Length..].Split('-') is not [string from, string to])
        {
            return null;
        }

        return (Number(from), Number(to)) switch
        {
            (long first, long last) when first <= last => (first, Math.Min(last, length - 1)),
            (long first, null) when to == "" => (first, length - 1),
            (null, long count) when from == "" => (Math.Max(length - count, 0), length - 1),
            _ => null,
        };
    }

    private static long? Number(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : null;

    private Response Get(Request request)
    {
        string path = request.Target.Split('?')[0];
        string[] names = Array.ConvertAll(path.Split('/', StringSplitOptions.RemoveEmptyEntries), Uri.UnescapeDataString);
        FileSystemInfo? found = new DirectoryInfo(root);
        foreach (string name in names)
        {
            found = found is DirectoryInfo parent ? Find(parent, name) : null;
        }

        if (found is not DirectoryInfo directory)
        {
            return found is null || path.EndsWith('/') ? Response.Plain(HttpStatusCode.NotFound) : Send(found, request);
        }

        if (!path.EndsWith('/'))
        {
            return Response.Plain(HttpStatusCode.MovedPermanently, $"Location: /{string.Join('/', names.Select(Uri.EscapeDataString))}/");
        }

        return Find(directory, IndexName) is FileInfo index
            ? Send(index, request)
            : Response.Text(HttpStatusCode.OK, "text/html", Listing.Of(names, directory.EnumerateFileSystemInfos("*", Visible)));
    }
}
