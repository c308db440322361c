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
        // An argument may be a file's name, so the terminal obeys no control but the tab.
        string[] pieces = string.Join(' ', context.Arguments).Split('\t');
        context.Out.Write(string.Join('\t', pieces.Select(piece => context.Paint(piece, Tint.None))) + (context.Has(NoNewline) ? "" : "\n"));
        return 0;
    }
}
