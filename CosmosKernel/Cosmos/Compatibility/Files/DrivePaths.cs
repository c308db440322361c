using System.Diagnostics.CodeAnalysis;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Compatibility.Files;

/// <summary>Writes paths as Cosmos does: <c>0:\dir\file</c> for <c>/disk0/dir/file</c>.</summary>
internal static class DrivePaths
{
    private const string Prefix = "/" + VirtualPath.DiskPrefix;

    /// <summary>A path that is on no numbered drive stays as it is.</summary>
    [return: NotNullIfNotNull(nameof(fullPath))]
    public static string? ToDrive(string? fullPath) =>
        fullPath?.StartsWith(Prefix, StringComparison.Ordinal) == true && fullPath[Prefix.Length..].Split('/', 2) is [string number, .. string[] rest] && IsNumber(number)
            ? $@"{number}:\{string.Concat(rest).Replace('/', '\\')}"
            : fullPath;

    public static string Full(string path) => ToDrive(Path.GetFullPath(path));

    /// <summary>The root for <c>0</c>, <c>0:</c> or any path on that drive.</summary>
    public static string RootOf(string drive) => drive.Split(':')[0] is var number && IsNumber(number) ? $@"{number}:\" : drive;

    public static bool IsRoot(string path) => path.Length > 0 && char.IsAsciiDigit(path[0]) && RootOf(path) == path;

    public static string Combine(string first, string second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        bool isRooted = second is ['/' or '\\', ..] || (second.Contains(':') && IsNumber(second.Split(':')[0]));
        return first.Length == 0 || isRooted ? second
            : second.Length == 0 || first[^1] is '/' or '\\' ? first + second
            : $@"{first}\{second}";
    }

    private static bool IsNumber(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);
}
