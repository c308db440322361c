using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Imports;

/// <summary>What the library's name in a <c>[DllImport]</c> stands for.</summary>
internal static partial class LibraryNames
{
    /// <summary>Anything that is linked in.</summary>
    public const string Linked = "*";

    /// <summary>The name without its folder, <c>lib</c>, extension and version: <c>c</c> for <c>libc.so.6</c>.</summary>
    public static string Bare(string library) => Decoration().Replace(library, "");

    /// <summary>The C library, or one of those that glibc splits from it.</summary>
    public static bool IsC(string library) => Bare(library) is "c" or "m" or "dl" or "pthread" or "rt";

    /// <summary>One of the class library's own, such as <c>libSystem.Native</c>.</summary>
    public static bool IsClassLibrary(string library) => ClassLibrary().IsMatch(Bare(library));

    /// <summary>One that only Windows or Apple's systems have.</summary>
    public static bool IsForeign(string library) => Foreign().IsMatch(library);

    [GeneratedRegex(@"^(.*/)?(lib)?|\.(so(\.\d+)*|a)$")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^System\.(.+\.)?Native\b")]
    private static partial Regex ClassLibrary();

    [GeneratedRegex(
        @"\.(dll|drv|exe|dylib)$|\.framework/|^(api|ext)-ms-|^[a-z_0-9]+32$|^(/usr/lib/)?lib(System|objc|proc)$"
            + "|^(__Internal|ntdll|kernelbase|bcrypt|ncrypt|winmm|winhttp|shlwapi|shcore|psapi|dwmapi|dbghelp|iphlpapi|msvcrt|ucrtbase)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Foreign();
}
