namespace CosmosKernel.Shell.Expansion;

/// <summary>Finds the paths that a word with wildcards names. They keep the form that was typed, such as <c>0:\dir\</c>.</summary>
internal static class Glob
{
    /// <summary>Returns no path if nothing matches, or if the text has no wildcard.</summary>
    public static List<string> Find(string text, Func<int, bool> isLiteral, string directory, CancellationToken cancellation)
    {
        List<string> found = [""];
        int literalStart = 0;
        for (int start = 0; start < text.Length && found.Count > 0;)
        {
            int end = text.IndexOfAny(['/', '\\'], start) is >= 0 and int separator ? separator : text.Length;
            int offset = start;
            var pattern = new NamePattern(text[start..end], index => isLiteral(offset + index));
            if (pattern.HasWildcards)
            {
                string between = text[literalStart..start];
                bool wantsHidden = text[start] == '.';
                found = [.. found.SelectMany(path => Match(pattern, wantsHidden, directory, path + between, cancellation))];
                literalStart = end;
            }

            start = end + 1;
        }

        string rest = text[literalStart..];
        return literalStart == 0 ? [] : [.. found.Select(path => path + rest).Where(path => rest.Length == 0 || Paths.Exists(directory, path))];
    }

    /// <summary>A name such as <c>0:</c> at the start of a path would mean a disk.</summary>
    public static string Join(string folder, string name) =>
        folder.Length == 0 && name is [_, .., ':'] && name[..^1].All(char.IsAsciiDigit) ? "./" + name : folder + name;

    private static IEnumerable<string> Match(NamePattern pattern, bool wantsHidden, string directory, string folder, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        List<string> names = Paths.List(directory, folder);
        bool ignoreCase = Paths.IgnoresCase(directory, folder, names);
        return names.Where(name => (wantsHidden || name[0] != '.') && pattern.Matches(name, ignoreCase)).Select(name => Join(folder, name));
    }
}
