using System.Text.RegularExpressions;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>POSIX wants the longest match at a place, where .NET takes the first alternative that fits: "a" for <c>a|ab</c>.</summary>
internal sealed class LongestMatches(Regex pattern)
{
    private const int MostKept = 64;

    private readonly bool _hasChoices = pattern.ToString().Contains('|') || pattern.ToString().Contains(")?", StringComparison.Ordinal);

    // By a length, the pattern that matches only more than that.
    private readonly Dictionary<int, Regex> _longer = [];

    /// <summary>The matches that are not empty, from left to right.</summary>
    public IEnumerable<Match> Find(string line)
    {
        for (int start = 0; start < line.Length && pattern.Match(line, start) is { Success: true } match;)
        {
            while (_hasChoices && LongerThan(match.Length).Match(line, match.Index) is { Success: true } longer)
            {
                match = longer;
            }

            if (match.Length > 0)
            {
                yield return match;
            }

            start = match.Index + Math.Max(match.Length, 1);
        }
    }

    private Regex LongerThan(int length)
    {
        if (_longer.Count == MostKept)
        {
            _longer.Clear();
        }

        if (!_longer.TryGetValue(length, out Regex? longer))
        {
            longer = new Regex($@"\G(?:{pattern})(?<=\G.{{{length + 1},}})", pattern.Options, pattern.MatchTimeout);
            _longer[length] = longer;
        }

        return longer;
    }
}
