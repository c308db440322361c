using System.Runtime.CompilerServices;
using System.Text;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Files;

/// <summary>
/// The members of <see cref="Path"/> that look for a slash themselves. A full path always has the form <c>/disk0/dir/file</c>.
/// </summary>
[Plug(typeof(Path))]
internal static class PathPlug
{
    public static bool IsPathRooted(ReadOnlySpan<char> path) => PathInternalPlug.GetRootLength(path) > 0;

    public static ReadOnlySpan<char> GetPathRoot(ReadOnlySpan<char> path) => path[..PathInternalPlug.GetRootLength(path)];

    public static string? GetPathRoot(string? path) => string.IsNullOrEmpty(path) ? null : GetPathRoot(path.AsSpan()).ToString();

    public static ReadOnlySpan<char> GetFileName(ReadOnlySpan<char> path) =>
        path[Math.Max(PathInternalPlug.GetRootLength(path), path.LastIndexOfAny('/', '\\') + 1)..];

    public static char[] GetInvalidFileNameChars() => ['\0', '/', '\\'];

    public static string GetFullPathInternal(string path)
    {
        if (IsFullAlready(path))
        {
            return path;
        }

        path = GetPathRoot(path.AsSpan()) switch
        {
            [] => Path.Join(Environment.CurrentDirectory, path),
            [_] => path,
            var drive => string.Concat("/disk", drive[..drive.IndexOf(':')], path.AsSpan(drive.IndexOf(':') + 1)),
        };
        path = path.Replace('\\', '/');
        return path.Contains("//", StringComparison.Ordinal) || path.Contains("/.", StringComparison.Ordinal)
            ? RemoveRelativeNames(path)
            : path;
    }

    // Nearly every use of a file comes here with such a path, and one plain loop is quicker than the four searches above.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFullAlready(string path)
    {
        bool needsWork = false;
        bool followsSlash = false;
        foreach (char character in path)
        {
            bool isSlash = character == '/';
            needsWork |= (character == '\\') | (followsSlash & (isSlash | (character == '.')));
            followsSlash = isSlash;
        }

        return !needsWork && path.StartsWith('/');
    }

    private static string RemoveRelativeNames(string path)
    {
        var result = new StringBuilder(path.Length);
        Stack<int> starts = [];
        foreach (Range range in path.AsSpan().Split('/'))
        {
            ReadOnlySpan<char> name = path.AsSpan(range);
            if (name is "..")
            {
                result.Length = starts.TryPop(out int start) ? start : 0;
            }
            else if (name is not ("" or "."))
            {
                starts.Push(result.Length);
                result.Append('/').Append(name);
            }
        }

        return result.Append(result.Length == 0 || path.EndsWith('/') ? "/" : "").ToString();
    }
}
