using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.General;

/// <summary><c>set</c>, and <c>export</c>, which also marks the variables for programs.</summary>
internal sealed class SetCommand : Command
{
    private static readonly Switch[] Switches =
    [
        new('e', "errexit", ShellOptions.ErrorExit),
        new('u', "nounset", ShellOptions.NoUnset),
        new('x', "xtrace", ShellOptions.Trace),
        new(null, "pipefail", ShellOptions.PipeFail),
    ];

    private readonly bool _exports;

    private SetCommand(string name, string summary, bool exports)
        : base(name, summary) => _exports = exports;

    public static SetCommand Set => new("set", "List or set variables, or set options", exports: false);

    public static SetCommand Export => new("export", "Pass variables to programs, or list those", exports: true);

    public override string Group => "Shell";

    public override string Arguments => _exports ? "[NAME[=VALUE]...]" : "[NAME=VALUE...]";

    public override string Details => _exports ? "" : """
        set -e           End the script when a command fails      set -x           Show each command
        set -u           Refuse variables that are not set        set -o pipefail  A pipeline fails if any part does
        set -- WORD...   Set $1, $2 and so on                     A + in place of the - switches an option off
        """;

    internal override bool ReadsOwnOptions => !_exports;

    public static string CheckName(string name) => Word.IsVariableName(name)
        ? name
        : throw new UsageException($"'{name}' cannot be a variable's name, which has letters, digits and _, and starts with no digit");

    public override int Run(CommandContext context)
    {
        ShellState state = context.Scope.State;
        var words = new Queue<Argument>(context.Words);
        while (!_exports && words.TryPeek(out Argument word) && word is { IsFileName: false, Text: ['-' or '+', _, ..] })
        {
            if (words.Dequeue().Text == "--")
            {
                state.Parameters = ParameterList.Of(state.Parameters.Name, words);
                return ExitStatus.Success;
            }

            SetOptions(word.Text, words, state);
        }

        foreach (Argument word in words)
        {
            SetVariable(word.Text.Split('=', 2), state.Variables);
        }

        foreach (string name in context.Arguments.Count == 0 ? state.Variables.Names : [])
        {
            string line = $"{context.Paint(name, Tint.Accent)}={context.Paint(Quoting.Quote(state.Variables[name]!), Tint.None)}\n";
            context.Out.Write(!_exports || state.Variables.IsExported(name) ? line : "");
        }

        return ExitStatus.Success;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) =>
        _exports ? scope.State.Variables.Names : [];

    private static void SetOptions(string letters, Queue<Argument> words, ShellState state)
    {
        foreach (char letter in letters[1..])
        {
            string? name = letter == 'o' ? ParsedArguments.TakeValue(words, "-o", "a name") : null;
            Switch found = Array.Find(Switches, option => name is null ? option.Letter == letter : option.Name == name)
                ?? throw new UsageException($"there is no option {name ?? letters}");
            state.Options = letters[0] == '-' ? state.Options | found.Flag : state.Options & ~found.Flag;
        }
    }

    private void SetVariable(string[] parts, Variables variables)
    {
        if (parts is [_, string value])
        {
            variables.Set(CheckName(parts[0]), value);
        }
        else if (!_exports)
        {
            throw new UsageException($"write {parts[0]}=VALUE, with no space around the sign; 'set --' sets the arguments");
        }

        if (_exports)
        {
            variables.Export(CheckName(parts[0]));
        }
    }

    private sealed record Switch(char? Letter, string Name, ShellOptions Flag);
}
