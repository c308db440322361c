using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Expansion;

/// <summary>Finds the paths that a word with wildcards names. They keep the form that was typed, such as <c>0:\dir\</c>.</summary>
internal static class Glob
{
    /// <summary>Returns no path if nothing matches, or if the text has no wildcard.</summary>
    public static List<Argument> Find(string text, Func<int, bool> isLiteral, string directory, CancellationToken cancellation)
    {
        List<Argument> found = [new("", IsFileName: true) { WildcardEnds = [] }];
        int literalStart = 0;
        for (int start = 0; start < text.Length && found.Count > 0;)
        {
            int end = text.IndexOfAny(['/', '\\'], start) is >= 0 and int separator ? separator : text.Length;
            int offset = start;
            var pattern = new NamePattern(text[start..end], index => isLiteral(offset + index));
            if (pattern.HasWildcards)
            {
                string between = text[literalStart..start];
                bool wantsDots = text[start] == '.';
                found =
                [
                    .. from parent in found
                       from path in Match(pattern, wantsDots, directory, parent.Text + between, cancellation)
                       select parent with { Text = path, WildcardEnds = [.. parent.WildcardEnds!, path.Length] },
                ];
                literalStart = end;
            }

            start = end + 1;
        }

        if (literalStart == 0)
        {
            return [];
        }

        string rest = text[literalStart..];
        found.RemoveAll(path => rest.Length > 0 && !Paths.Exists(directory, path.Text + rest));
        return [.. found.Select((path, index) => path with { Text = path.Text + rest, IsFurtherMatch = index > 0 })];
    }

    /// <summary>At the start of a path, a name such as <c>0:</c> would mean a disk, and <c>-</c> standard input.</summary>
    public static string Join(string folder, string name)
    {
        bool isSpecial = name == "-" || (name is [_, .., ':'] && name[..^1].All(char.IsAsciiDigit));
        return folder.Length == 0 && isSpecial ? "./" + name : folder + name;
    }

    private static IEnumerable<string> Match(
        NamePattern pattern, bool wantsDots, string directory, string folder, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        List<string> names = Paths.List(directory, folder);
        bool ignoreCase = Paths.IgnoresCase(directory, folder, names);
        return names.Where(name => (wantsDots || name[0] != '.') && pattern.Matches(name, ignoreCase)).Select(name => Join(folder, name));
    }
}
