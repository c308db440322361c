namespace CosmosKernel.Shell.Commands.General;

internal sealed class EchoCommand() : Command("echo", "Print the arguments")
{
    private static readonly CommandOption NoNewline = new('n', "no-newline", "Do not end the line");

    public override string Group => "Shell";

    public override string Arguments => "[TEXT...]";

    public override IReadOnlyList<CommandOption> Options => [NoNewline];

    public override bool OptionsEndAtFirstArgument => true;

    public override int Run(CommandContext context)
    {
        // A file's name may be anything, and of other text the terminal obeys only tabs and line ends.
        string Show(Running.Argument word) => word.IsFileName || !context.IsOutputTerminal
            ? context.Paint(word.Text, Tint.None)
            : Display.Printable.EscapeKeepingLayout(word.Text);
        context.Out.Write(string.Join(' ', context.Words.Select(Show)) + (context.Has(NoNewline) ? "" : "\n"));
        return 0;
    }
}
