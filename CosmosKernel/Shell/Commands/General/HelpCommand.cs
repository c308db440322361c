using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class HelpCommand() : Command("help", "List the commands, or explain one")
{
    private const int NarrowestColumn = 50;
    private const string Indent = "  ";

    public override string Group => "Shell";

    public override string Arguments => "[COMMAND]";

    public override string Details => "'help syntax' explains quotes, variables, pipes and jobs, and 'help keys' the keys at the prompt.";

    public override int Run(CommandContext context)
    {
        CommandCatalog catalog = context.Scope.Shell.Commands;
        if (context.Arguments is not [string name])
        {
            List(catalog, context);
        }
        else if (catalog.FindBuiltIn(name) is { } command)
        {
            HelpText.Describe(command, context);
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
        scope.Shell.Commands.All.Select(command => command.Name).Concat(HelpTopics.Names).Order(StringComparer.Ordinal);

    /// <summary>On a wide terminal, in two columns, so that all of it fits on the screen.</summary>
    private static void List(CommandCatalog catalog, CommandContext context)
    {
        int half = context.Terminal.Columns / 2;
        bool isSplit = context.IsOutputTerminal && half >= NarrowestColumn;
        int nameWidth = catalog.All.Max(command => Printable.Width(command.Name)) + Indent.Length;
        List<(string Text, int Width)> lines = [];
        foreach (IGrouping<string, Command> group in catalog.All.GroupBy(command => command.Group))
        {
            lines.Add((context.Paint(group.Key, Tint.Heading), Printable.Width(group.Key)));
            foreach (Command command in group)
            {
                string summary = isSplit ? Printable.Truncate(command.Summary, half - nameWidth - Indent.Length - 1) : command.Summary;
                string name = context.Paint(command.Name, Tint.Accent) + Printable.Padding(command.Name, nameWidth);
                lines.Add((Indent + name + summary, Indent.Length + nameWidth + Printable.Width(summary)));
            }

            lines.Add(("", 0));
        }

        // The right column starts with a heading.
        int rows = isSplit ? Enumerable.Range(1, lines.Count).Where(row => lines[row - 1].Width == 0).MinBy(row => Math.Max(row, lines.Count - row)) : lines.Count;
        for (int row = 0; row < Math.Max(rows, lines.Count - rows); row++)
        {
            (string left, int width) = row < rows ? lines[row] : ("", 0);
            context.Out.WriteLine(rows + row < lines.Count && lines[rows + row].Width > 0 ? left + new string(' ', Math.Max(half - width, 1)) + lines[rows + row].Text : left);
        }

        if (catalog.Programs is [_, ..] programs)
        {
            context.Out.WriteLine($"{context.Paint("Installed programs", Tint.Heading)}  {string.Join(Indent, programs.Select(name => context.Paint(name, Tint.Accent)))}");
        }

        context.Out.WriteLine(context.Paint("More: help COMMAND, help syntax, help keys", Tint.Muted));
    }
}
