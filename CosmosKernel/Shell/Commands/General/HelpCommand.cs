using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class HelpCommand() : Command("help", "List the commands, or explain one")
{
    private const int HeadingWidth = 10;
    private const string Indent = "  ";

    public override string Group => "Shell";

    public override string Arguments => "[COMMAND]";

    public override string Details => """
        'help GROUP', such as 'help files', says what each of those commands does, and 'help all' does so for all.
        'help syntax' explains quotes, variables, pipes and loops, and 'help keys' the keys at the prompt.
        """;

    public override int Run(CommandContext context)
    {
        CommandCatalog catalog = context.Scope.Shell.Commands;
        if (context.Arguments is not [string name])
        {
            ListNames(catalog, context);
            return ExitStatus.Success;
        }

        Command[] group = [.. catalog.All.Where(command => name == "all" || FirstWord(command.Group) == FirstWord(name))];
        if (catalog.FindBuiltIn(name) is { } command)
        {
            // "disks" is a command and a group.
            HelpText.Describe(command, context);
            context.Out.Write(group.Length > 0 ? "\n" : "");
            Summarize(group, context);
        }
        else if (group.Length > 0)
        {
            Summarize(group, context);
            context.Out.Write(FirstWord(name) == "text" ? HelpTopics.CodePages : "");
        }
        else if (HelpTopics.Find(name) is { } topic)
        {
            topic.WriteTo(context);
        }
        else
        {
            throw new CommandException(catalog.Programs.Contains(name)
                ? $"{name} is a program; try '{name} --help'"
                : $"{name}: {catalog.ExplainMissing(name, context.WorkingDirectory)}");
        }

        return ExitStatus.Success;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) =>
        scope.Shell.Commands.All.SelectMany(command => (string[])[command.Name, FirstWord(command.Group)])
            .Union(HelpTopics.Names)
            .Order(StringComparer.Ordinal);

    private static string FirstWord(string text) => text.Split(' ')[0].ToLowerInvariant();

    /// <summary>Each group's names after its heading, so that all fit on the smallest screen.</summary>
    private static void ListNames(CommandCatalog catalog, CommandContext context)
    {
        List<(string Heading, IEnumerable<string> Names)> groups = [];
        foreach (IGrouping<string, Command> group in catalog.All.GroupBy(command => command.Group))
        {
            groups.Add((group.Key.Length < HeadingWidth ? group.Key : group.Key.Split(' ')[0], group.Select(command => command.Name)));
        }

        groups.Add(("Installed", catalog.Programs.Where(name => name != Files.FileToolCommand.ProgramName)));
        foreach ((string heading, IEnumerable<string> names) in groups.Where(group => group.Names.Any()))
        {
            string line = context.Paint(heading, Tint.Heading) + Printable.Padding(heading, HeadingWidth);
            int column = Math.Max(Printable.Width(heading), HeadingWidth);
            foreach (string name in names)
            {
                if (column + Indent.Length + Printable.Width(name) >= context.Terminal.Columns)
                {
                    (line, column) = ($"{line}\n{new(' ', HeadingWidth)}", HeadingWidth);
                }

                line += Indent + context.Paint(name, Tint.Accent);
                column += Indent.Length + Printable.Width(name);
            }

            context.Out.WriteLine(line);
        }

        context.Out.WriteLine('\n' + context.Paint("More: help COMMAND, help GROUP, help all, help syntax, help keys", Tint.Muted));
    }

    private static void Summarize(IEnumerable<Command> commands, CommandContext context)
    {
        string gap = "";
        foreach (IGrouping<string, Command> group in commands.GroupBy(command => command.Group))
        {
            context.Out.WriteLine(gap + context.Paint(group.Key, Tint.Heading));
            var table = new Table { Indent = Indent };
            foreach (Command command in group)
            {
                table.Add((command.Name, Tint.Accent), command.Summary);
            }

            table.WriteTo(context);
            gap = "\n";
        }
    }
}
