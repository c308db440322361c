using CosmosKernel.Shell.Editing;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class HistoryCommand() : Command("history", "List the lines that were entered")
{
    private static readonly CommandOption Clear = new('c', "clear", "Forget them all");

    public override string Group => "Shell";

    public override string Arguments => "[COUNT]";

    public override IReadOnlyList<CommandOption> Options => [Clear];

    public override string Details => $"""
        Up and Down recall the last {History.Limit}, and Ctrl+R searches them.
        The first disk keeps them across boots, except those that start with a blank.
        """;

    public override int Run(CommandContext context)
    {
        if (context.Has(Clear))
        {
            context.Scope.Shell.History.Clear();
            context.Scope.Shell.Settings.History.Clear();
            return 0;
        }

        int count = History.Limit;
        if (context.Arguments is [string text] && (!int.TryParse(text, out count) || count < 0))
        {
            throw new UsageException($"COUNT must be a whole number from 0 up, not '{text}'");
        }

        (string[] lines, int firstNumber) = context.Scope.Shell.History.Snapshot();
        for (int index = Math.Max(lines.Length - count, 0); index < lines.Length; index++)
        {
            context.Out.WriteLine($"{context.Paint($"{firstNumber + index,4}", Tint.Muted)}  {context.Paint(lines[index], Tint.None)}");
        }

        return 0;
    }
}
