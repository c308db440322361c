using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class PrintCommand() : FileCommand("printf", "Print by a format")
{
    public override string Group => "Scripts";

    public override string Arguments => "FORMAT [VALUE...]";

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => """
        The format has %s %b %c %d %u %x %o %f %e %g and %%, with flags, a width and a precision, and escapes such as \n and \t.
        It is used again while values are left: printf '%-10s %5d\n' apples 3 pears 12
        """;

    protected override void Run(CommandContext context, FileWork work)
    {
        if (context.Arguments is ["-v", _, ..])
        {
            throw new Running.UsageException("there is no option -v; write NAME=$(printf …)");
        }

        new FormatPrinter(work, [.. context.Arguments.Skip(1)]).Print(context.Arguments[0]);
    }
}
