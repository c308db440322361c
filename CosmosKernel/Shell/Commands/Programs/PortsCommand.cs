using CosmosKernel.Core;
using CosmosKernel.Processes;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Programs;

internal sealed class PortsCommand() : Command("ports", "Show who holds I/O ports, or take some back")
{
    private static readonly CommandOption Revoke = new('r', "revoke", "Take ports from this process: those given, or all", "PID");

    public override string Group => ProgramFinder.HelpGroup;

    public override string Arguments => "[PORTS]";

    public override IReadOnlyList<CommandOption> Options => [Revoke];

    public override string Details => """
        With PORTS, only their holders are shown. A revocation holds on every CPU when the command returns.
        Example: ports --revoke 2 0x71
        """;

    public static PortSet Parse(string list)
    {
        try
        {
            return PortSet.Parse(list);
        }
        catch (FormatException error)
        {
            throw new UsageException(Failures.AsClause(error.Message));
        }
    }

    public override int Run(CommandContext context)
    {
        PortSet? chosen = context.Arguments is [string list] ? Parse(list) : null;
        if (context.OnlyValue(Revoke) is { } id)
        {
            Take(KillCommand.FindProcess(id), chosen);
        }
        else
        {
            List(context, chosen);
        }

        return ExitStatus.Success;
    }

    private static void Take(UserProcess process, PortSet? chosen)
    {
        PortSet held = process.Ports;
        if (held.IsEmpty || (chosen is not null && !chosen.Except(held).IsEmpty))
        {
            throw new CommandException($"process {process.Id} holds {(held.IsEmpty ? "no ports" : $"only {held}")}");
        }

        try
        {
            process.Revoke(chosen ?? held);
        }
        catch (FileSystemException error)
        {
            throw new CommandException(Failures.AsClause(error.Message));
        }
    }

    private static void List(CommandContext context, PortSet? chosen)
    {
        var drivers = PortOwners.All.Select(claim => (Claim: claim, Tint: Tint.None));
        var processes = ProcessList.All.SelectMany(process =>
            process.Ports.Ranges.Select(range =>
                (Claim: new PortClaim(range.First, range.Last, $"process {process.Id} ({process.Name})"), Tint: Tint.Accent)));
        var table = new Table("PORTS", "HOLDER");
        IEnumerable<(PortClaim Claim, Tint Tint)> rows = drivers.Concat(processes).Where(row => chosen?.Overlaps(row.Claim) ?? true);
        foreach ((PortClaim claim, Tint tint) in rows.OrderBy(row => row.Claim.First))
        {
            table.Add(PortSet.Format(claim.First, claim.Last), (claim.Owner, tint));
        }

        table.WriteTo(context);
    }
}
