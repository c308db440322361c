using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.General;

/// <summary><c>set</c>, and <c>export</c>, which also marks the variables for programs.</summary>
internal sealed class SetCommand : Command
{
    private readonly bool _exports;

    private SetCommand(string name, string summary, bool exports)
        : base(name, summary) => _exports = exports;

    public static SetCommand Set => new("set", "List the variables, or set some", exports: false);

    public static SetCommand Export => new("export", "Pass variables to programs, or list those", exports: true);

    public override string Group => "Shell";

    public override string Arguments => _exports ? "[NAME[=VALUE]...]" : "[NAME=VALUE...]";

    public static string CheckName(string name) =>
        Word.IsVariableName(name) ? name : throw new UsageException($"'{name}' cannot be a variable's name, which has letters, digits and _, and starts with no digit");

    public override int Run(CommandContext context)
    {
        Variables variables = context.Scope.State.Variables;
        foreach (string[] parts in context.Arguments.Select(argument => argument.Split('=', 2)))
        {
            string name = CheckName(parts[0]);
            if (parts is [_, string value])
            {
                variables.Set(name, value);
            }
            else if (!_exports)
            {
                throw new UsageException($"write {name}=VALUE, with no space around the sign");
            }

            if (_exports)
            {
                variables.Export(name);
            }
        }

        foreach (string name in variables.Names.Where(name => context.Arguments.Count == 0 && (!_exports || variables.IsExported(name))))
        {
            context.Out.WriteLine($"{context.Paint(name, Tint.Accent)}={context.Paint(Quoting.Quote(variables[name]!), Tint.None)}");
        }

        return 0;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => _exports ? scope.State.Variables.Names : [];
}
