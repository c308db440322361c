using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>What a file goes by whose stored name cannot be part of a path, or is another's. A repair stores that name.</summary>
internal static class SpareNames
{
    /// <summary>Returns the stored name if nothing is wrong with it.</summary>
    public static string Choose(EntrySet set, Func<string, bool> isTaken)
    {
        string name = set.ReadName();
        if (!VirtualPath.IsUsableName(name))
        {
            name = string.Concat(name.Select(letter => letter is '/' or '\\' or '\0' || char.IsSurrogate(letter) ? '_' : letter));
            name = VirtualPath.IsUsableName(name) ? name : "_";
        }

        string stem = name;
        for (int number = set.FirstIndex; isTaken(name); number++)
        {
            string tail = $"~{number}";
            int kept = Math.Min(stem.Length, set.NameRoom - tail.Length);
            name = stem[..(char.IsHighSurrogate(stem[kept - 1]) ? kept - 1 : kept)] + tail;
        }

        return name;
    }
}
