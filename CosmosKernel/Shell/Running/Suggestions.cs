namespace CosmosKernel.Shell.Running;

/// <summary>Finds what a mistyped name may have meant.</summary>
internal static class Suggestions
{
    private const int MostOffered = 3;
    private const int ShortName = 5;
    private const int MostEdits = 2;

    /// <summary>What other systems call our commands.</summary>
    private static readonly (string Ours, string[] Theirs)[] Synonyms =
    [
        ("edit", ["nano", "vi", "vim", "emacs", "notepad"]), ("help", ["man", "?"]), ("mem", ["free"]), ("version", ["ver", "uname"]),
        ("mv", ["rename"]), ("export", ["env", "printenv"]), ("sh", ["bash"]), ("diff", ["fc", "cmp"]), ("grep", ["egrep", "findstr"]),
        ("shutdown", ["poweroff", "halt", "quit"]), ("reboot", ["restart"]), ("pci", ["lspci"]), ("ls", ["ll"]),
    ];

    /// <summary>The closest names, if any is close.</summary>
    public static List<string> For(string typed, IEnumerable<string> names)
    {
        string wanted = typed.ToLowerInvariant();
        string? synonym = Array.Find(Synonyms, entry => Array.IndexOf(entry.Theirs, wanted) >= 0).Ours;
        int fewest = Math.Min(wanted.Length - 1, wanted.Length <= ShortName ? 1 : MostEdits);
        List<string> closest = [];
        foreach (string name in names)
        {
            bool isFar = Math.Abs(name.Length - wanted.Length) > MostEdits;
            int edits = name == synonym ? 0 : isFar ? int.MaxValue : CountEdits(wanted, name.ToLowerInvariant());
            if (edits < fewest)
            {
                (fewest, closest) = (edits, []);
            }

            if (edits == fewest)
            {
                closest.Add(name);
            }
        }

        return [.. closest.Order(StringComparer.Ordinal).Take(MostOffered)];
    }

    /// <summary>An edit adds, drops or changes a letter, or swaps two neighbours.</summary>
    private static int CountEdits(string from, string to)
    {
        int[] older = [];
        int[] previous = [.. Enumerable.Range(0, to.Length + 1)];
        for (int row = 1; row <= from.Length; row++)
        {
            int[] current = new int[to.Length + 1];
            current[0] = row;
            for (int column = 1; column <= to.Length; column++)
            {
                int changed = previous[column - 1] + (from[row - 1] == to[column - 1] ? 0 : 1);
                bool isSwap = row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1];
                changed = isSwap ? Math.Min(changed, older[column - 2] + 1) : changed;
                current[column] = Math.Min(Math.Min(previous[column], current[column - 1]) + 1, changed);
            }

            (older, previous) = (previous, current);
        }

        return previous[^1];
    }
}
