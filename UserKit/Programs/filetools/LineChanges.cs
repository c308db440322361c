using DiffPlex;
using DiffPlex.Model;

namespace FileTools;

/// <summary>Finds the fewest lines to drop and to add.</summary>
internal static class LineChanges
{
    public static List<DiffBlock> Find(List<string> old, List<string> now)
    {
        // The search takes the square of the number of changes, so lines that only one side has are kept out of it.
        bool[] isDropped = MarkMissing(old, now, out List<int> oldPlaces);
        bool[] isAdded = MarkMissing(now, old, out List<int> newPlaces);
        var lines = new Sides(oldPlaces.ConvertAll(place => old[place]), newPlaces.ConvertAll(place => now[place]));
        foreach (DiffBlock block in Differ.Instance.CreateDiffs(Sides.Old, Sides.New, false, false, lines).DiffBlocks)
        {
            oldPlaces.GetRange(block.DeleteStartA, block.DeleteCountA).ForEach(place => isDropped[place] = true);
            newPlaces.GetRange(block.InsertStartB, block.InsertCountB).ForEach(place => isAdded[place] = true);
        }

        List<DiffBlock> blocks = [];
        for (int left = 0, right = 0; left < old.Count || right < now.Count; left++, right++)
        {
            int dropped = CountRun(isDropped, left);
            int added = CountRun(isAdded, right);
            if (dropped + added > 0)
            {
                blocks.Add(new(left, dropped, right, added));
            }

            left += dropped;
            right += added;
        }

        return blocks;
    }

    private static int CountRun(bool[] marks, int start) => marks.AsSpan(start).IndexOf(false) is >= 0 and int count
        ? count
        : marks.Length - start;

    private static bool[] MarkMissing(List<string> lines, List<string> others, out List<int> sharedPlaces)
    {
        HashSet<string> known = [.. others];
        bool[] isMissing = [.. lines.Select(line => !known.Contains(line))];
        sharedPlaces = [.. Enumerable.Range(0, lines.Count).Where(place => !isMissing[place])];
        return isMissing;
    }

    /// <summary>DiffPlex takes two texts and a way to split them. These are split already, so the texts are just names.</summary>
    private sealed class Sides(List<string> old, List<string> now) : IChunker
    {
        public const string Old = "old";
        public const string New = "new";

        public IReadOnlyList<string> Chunk(string text) => text == Old ? old : now;
    }
}
