using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Linking;

/// <summary>A symbol that the linker missed, with the first few functions that use it and the files that hold those.</summary>
internal sealed partial record UndefinedSymbol(string Name, IReadOnlyList<(string File, string Function)> Users)
{
    public static IReadOnlyList<UndefinedSymbol> Parse(string linkerOutput) =>
    [
        .. Report().Matches(linkerOutput.ReplaceLineEndings("\n")).Select(report => new UndefinedSymbol(
            report.Groups["name"].Value,
            [.. User().Matches(report.Value).Select(ReadUser)])),
    ];

    private static (string File, string Function) ReadUser(Match user) =>
        (user.Groups["archive"].Success ? $"{user.Groups["archive"]}({user.Groups["file"]})" : user.Groups["file"].Value, user.Groups["function"].Value);

    [GeneratedRegex(@"error: undefined (\w+ )?symbol: (?<name>.+)(\n>>>.*)*")]
    private static partial Regex Report();

    [GeneratedRegex(@"(?<file>[^\s/\\]+):\((?<function>[^()\n]+)\)( in archive (.*[/\\])?(?<archive>.+))?")]
    private static partial Regex User();
}
