using CosmosKernel.Shell.Commands.General;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

internal sealed class ReadCommand() : ScriptingCommand("read", "Read a line into variables", "[NAME...]")
{
    private static readonly CommandOption Prompt = new('p', "prompt", "Show this first, if the input is the terminal", "TEXT");
    private static readonly CommandOption Raw = new('r', "raw", "Accepted; a backslash is always ordinary");

    public override IReadOnlyList<CommandOption> Options => [Prompt, Raw];

    public override string Details => """
        The line is split at blanks, or at the characters of $IFS, and the last name gets the rest. Without a name, it goes to $REPLY.
        The status is 1 at the end of the input: while read name size; do echo $name; done < list.txt
        """;

    internal override bool RefusesUnknownOptions => true;

    public override int Run(CommandContext context)
    {
        string[] names = [.. context.Arguments.DefaultIfEmpty("REPLY").Select(SetCommand.CheckName)];
        if (context.IsInputTerminal && context.Value(Prompt) is { } prompt)
        {
            context.Error.Write(Display.Printable.Escape(prompt));
        }

        bool isWhole = context.Scope.Input.Lines.TryRead(context, out string line);
        Variables variables = context.Scope.State.Variables;
        var separators = new FieldSeparators(variables);
        int start = separators.SkipBlanks(line, 0);
        for (int index = 0; index < names.Length; index++)
        {
            (int end, int next) = separators.Measure(line, start);
            if (index == names.Length - 1 && next < line.Length)
            {
                end = line.Length;
                while (separators.IsBlank(line[end - 1]))
                {
                    end--;
                }
            }

            variables.Set(names[index], line[start..end]);
            start = next;
        }

        return isWhole ? ExitStatus.Success : ExitStatus.Failure;
    }
}
