using System.Text.RegularExpressions;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>POSIX wants the longest match at a place, where .NET takes the first alternative that fits: "a" for <c>a|ab</c>.</summary>
internal sealed class LongestMatches(Regex pattern)
{
    private const int MostKept = 64;

    private readonly bool _hasChoices = PosixPattern.HasChoices(pattern.ToString());

    // By a length, the pattern that matches only more than that.
    private readonly Dictionary<int, Regex> _longer = [];

    public int GroupCount => pattern.GetGroupNumbers().Length - 1;

    public bool IsMatch(string line) => pattern.IsMatch(line);

    /// <summary>The matches from left to right. An empty one never counts right after another.</summary>
    public IEnumerable<Match> Find(string line, bool includesEmpty = false)
    {
        for (int start = 0, lastEnd = -1; start <= line.Length && pattern.Match(line, start) is { Success: true } match;)
        {
            while (_hasChoices && LongerThan(match.Length).Match(line, match.Index) is { Success: true } longer)
            {
                match = longer;
            }

            if (match.Length > 0 || (includesEmpty && match.Index != lastEnd))
            {
                yield return match;
            }

            lastEnd = match.Index + match.Length;
            start = match.Length > 0 ? lastEnd : lastEnd + (lastEnd < line.Length && char.IsSurrogatePair(line, lastEnd) ? 2 : 1);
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
            longer = new Regex($@"\G(?:{pattern})(?<!\G.{{0,{length}}})", pattern.Options, pattern.MatchTimeout);
            _longer[length] = longer;
        }

        return longer;
    }
}
