using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>A command that works on the stack itself, so that a kernel with the shell need not link System.Net.</summary>
internal abstract class NetworkCommand(string name, string summary) : Command(name, summary)
{
    public sealed override string Group => "Network";

    /// <summary>A stack to use in place of the machine's.</summary>
    internal NetworkStack? OtherStack { get; set; }

    protected NetworkStack Stack => OtherStack ?? MachineNetwork.Stack;

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => [];

    public sealed override int Run(CommandContext context)
    {
        if (OtherStack is null)
        {
            WaitForBoot(context);
            context.Cancellation.ThrowIfCancellationRequested();
        }

        return Execute(context);
    }

    protected static long InRange(CommandContext context, CommandOption option, long usual, long least, long most)
    {
        long value = context.Number(option) ?? usual;
        return value >= least && value <= most ? value : throw new UsageException($"--{option.Name} must be from {least} to {most}");
    }

    /// <summary>Right after boot, the cards and their leases may still be on their way.</summary>
    protected virtual void WaitForBoot(CommandContext context) => MachineNetwork.WaitUntilSettled(context.Cancellation);

    protected abstract int Execute(CommandContext context);
}
