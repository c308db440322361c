using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Files;

/// <summary>Teaches the class library that both slashes separate names, and that <c>0:\</c> is a root.</summary>
[Plug("System.IO.PathInternal, System.Private.CoreLib")]
internal static class PathInternalPlug
{
    public static bool IsDirectorySeparator(char c) => c is '/' or '\\';

    public static int GetRootLength(ReadOnlySpan<char> path)
    {
        int digits = path.IndexOfAnyExceptInRange('0', '9');
        return digits < 0 ? 0 : path[digits..] switch
        {
            ['/' or '\\', ..] when digits == 0 => 1,
            [':'] when digits > 0 => digits + 1,
            [':', '/' or '\\', ..] when digits > 0 => digits + 2,
            _ => 0,
        };
    }
}
