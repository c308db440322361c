namespace CosmosKernel.Builder.Plugging;

internal static class Spelling
{
    private const int Suggestions = 5;

    /// <summary>The few candidates whose names are most like the one wanted. Equally near ones keep their order.</summary>
    public static IEnumerable<T> Nearest<T>(IEnumerable<T> candidates, string wanted, Func<T, string> name) =>
        candidates.OrderBy(candidate => EditDistance(name(candidate), wanted)).Take(Suggestions);

    private static int EditDistance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int replace = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(second[i - 1]) ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(replace, Math.Min(row[i], row[i - 1]) + 1));
            }
        }

        return row[^1];
    }
}
