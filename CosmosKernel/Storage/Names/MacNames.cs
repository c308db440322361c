using System.Text;

namespace CosmosKernel.Storage.Names;

/// <summary>
/// How macOS stores names on FAT and exFAT: an accent may follow its letter as a character of its own, and characters of Unicode's
/// private area stand in for those that Windows forbids.
/// </summary>
internal static class MacNames
{
    private const char FirstStandIn = '\uF020';

    /// <summary>What the stand-ins mean, in order. A backslash separates names here, so its stand-in stays.</summary>
    private const string Meanings = "\"*:<>?\uF026| .";

    /// <summary>The space and the dot need a stand-in only at the end of a name.</summary>
    private const int ForbiddenAnywhere = 8;

    /// <summary>The one form of all names that read the same.</summary>
    public static string Fold(string name) => Ascii.IsValid(name) ? name : Accents.Compose(Show(name));

    /// <summary>A stored name as its owner sees it.</summary>
    public static string Show(string stored)
    {
        if (!stored.ContainsAnyInRange(FirstStandIn, (char)(FirstStandIn + Meanings.Length - 1)))
        {
            return stored;
        }

        char[] shown = stored.ToCharArray();
        for (int index = 0; index < shown.Length; index++)
        {
            int number = shown[index] - FirstStandIn;
            shown[index] = number >= 0 && number < Meanings.Length ? Meanings[number] : shown[index];
        }

        return shown is ['.'] or ['.', '.'] ? stored : new string(shown);
    }

    /// <summary>Undoes <see cref="Show"/> for each name of a relative path.</summary>
    public static string Store(string path)
    {
        char[] stored = path.ToCharArray();
        for (int index = 0; index < stored.Length; index++)
        {
            bool endsName = index + 1 == stored.Length || path[index + 1] == '/';
            int number = Meanings.IndexOf(stored[index]);
            if (number >= 0 && (number < ForbiddenAnywhere || endsName))
            {
                stored[index] = (char)(FirstStandIn + number);
            }
        }

        return new string(stored);
    }
}
