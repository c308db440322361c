using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Expansion;

/// <summary>What the name after a dollar sign stands for.</summary>
internal static class Parameters
{
    public static Argument? Numbered(string name, ShellState state) =>
        int.TryParse(name, out int index) ? state.Parameters[index] : null;

    /// <summary>Returns null if it is not set.</summary>
    public static string? Find(string name, ShellState state) => name switch
    {
        "?" => $"{state.Status}",
        "!" => state.LastJob is { } job ? $"%{job}" : null,
        "#" => $"{state.Parameters.Arguments.Count}",
        "@" => Join(" ", state),
        "*" => Join(new FieldSeparators(state.Variables).Joint, state),
        _ => Numbered(name, state)?.Text ?? state.Variables[name],
    };

    /// <summary>Takes the shortest or the longest piece that fits off the start (<c>#</c>) or the end (<c>%</c>).</summary>
    public static string Trim(string value, WordPart part, NamePattern pattern, CancellationToken cancellation)
    {
        bool isAtStart = part.Operator[0] == '#';
        bool wantsLongest = part.Operator.Length > 1;
        for (int step = 0; step <= value.Length; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = wantsLongest ? value.Length - step : step;
            int cut = isAtStart ? length : value.Length - length;
            bool splitsCharacter = cut < value.Length && char.IsLowSurrogate(value[cut]);
            if (!splitsCharacter && pattern.Matches(isAtStart ? value.AsSpan(0, cut) : value.AsSpan(cut), ignoreCase: false))
            {
                return isAtStart ? value[cut..] : value[..cut];
            }
        }

        return value;
    }

    private static string Join(string joint, ShellState state) => string.Join(joint, state.Parameters.Arguments.Select(word => word.Text));
}
