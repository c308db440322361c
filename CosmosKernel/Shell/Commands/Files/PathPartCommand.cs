namespace CosmosKernel.Shell.Commands.Files;

/// <summary><c>basename</c> and <c>dirname</c>, which look only at the text of a path.</summary>
internal sealed class PathPartCommand(string name, string summary, string usage, Func<IReadOnlyList<string>, IEnumerable<string>> take)
    : Command(name, summary)
{
    private static readonly char[] Separators = ['/', '\\'];

    public static PathPartCommand BaseName => new(
        "basename", "Print the last name of a path", "PATH [SUFFIX]", words => [LastName(words[0], words is [_, string end] ? end : "")]);

    public static PathPartCommand DirectoryName =>
        new("dirname", "Print a path without its last name", "PATH...", words => words.Select(Parent));

    public override string Group => "Scripts";

    public override string Arguments => usage;

    public override int Run(CommandContext context)
    {
        foreach (string part in take(context.Arguments))
        {
            context.Out.WriteLine(context.Paint(part, Tint.None));
        }

        return 0;
    }

    private static string LastName(string path, string suffix)
    {
        string last = TrimKeepingRoot(path) is { Length: > 1 } trimmed
            ? trimmed[(trimmed.LastIndexOfAny(Separators) + 1)..]
            : TrimKeepingRoot(path);
        return last.Length > suffix.Length && last.EndsWith(suffix, StringComparison.Ordinal) ? last[..^suffix.Length] : last;
    }

    private static string Parent(string path) =>
        TrimKeepingRoot(path).LastIndexOfAny(Separators) is >= 0 and int end ? TrimKeepingRoot(path[..(end + 1)]) : ".";

    private static string TrimKeepingRoot(string path) => path[..Math.Max(path.TrimEnd(Separators).Length, Math.Min(path.Length, 1))];
}
