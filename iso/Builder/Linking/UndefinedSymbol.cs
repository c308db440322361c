using System.Text.RegularExpressions;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Symbols;

namespace CosmosKernel.Builder.Linking;

/// <summary>A symbol that the linker missed, with the first few functions that use it and the files that hold those.</summary>
internal sealed partial record UndefinedSymbol(string Name, IReadOnlyList<(string File, string Function)> Users)
{
    public static IReadOnlyList<UndefinedSymbol> Parse(string linkerOutput) =>
    [
        .. Report().Matches(linkerOutput.ReplaceLineEndings("\n")).Select(report => new UndefinedSymbol(
            report.Groups["name"].Value,
            [.. User().Matches(report.Value).Select(user => (user.Groups["file"].Value, user.Groups["function"].Value)).Distinct()])),
    ];

    public BuildError ToError(Demangler names) => new(
        ErrorCode.UndefinedImport,
        $"The native function '{Name}' has no plug. It is needed by {string.Join(", ", Users.Select(user => $"{names.Demangle(user.Function)} in {user.File}"))}.");

    [GeneratedRegex(@"error: undefined (\w+ )?symbol: (?<name>.+)(\n>>>.*)*")]
    private static partial Regex Report();

    [GeneratedRegex(@"(?<file>[^\s/\\]+):\((?<function>[^()\n]+)\)")]
    private static partial Regex User();
}
