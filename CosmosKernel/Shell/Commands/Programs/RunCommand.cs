using CosmosKernel.Processes.Ports;

namespace CosmosKernel.Shell.Commands.Programs;

internal sealed class RunCommand() : Command("run", "Run a ring-3 program, and grant it I/O ports")
{
    private static readonly CommandOption PortList = new('p', "ports", "Grant these I/O ports, as in 0x70-0x71,0x80", "PORTS");

    public override string Group => ProgramFinder.HelpGroup;

    public override string Arguments => "PROGRAM [ARGUMENT...]";

    public override IReadOnlyList<CommandOption> Options => [PortList];

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => """
        A program also runs by its name or its path alone, and then has no ports.
        Example: run --ports 0x70-0x71 rtc
        """;

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => previous.Count == 0 ? ProgramFinder.Names() : null;

    public override int Run(CommandContext context)
    {
        PortSet ports = context.Has(PortList) ? PortsCommand.Parse(string.Join(',', context.Values(PortList))) : PortSet.Empty;
        string name = context.Arguments[0];
        string path = ProgramFinder.FindPath(name, context.WorkingDirectory) ?? throw new CommandException($"there is no program '{name}'");
        return ProgramRunner.Run(context, path, context.Arguments, ports);
    }
}
