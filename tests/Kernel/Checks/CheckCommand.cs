using CosmosKernel.Platform.Terminal;
using CosmosKernel.Shell;

namespace CosmosKernel.Tests.Kernel.Checks;

internal sealed class CheckCommand() : Command("check", "Run one of the test kernel's checks")
{
    public override string Arguments => "NAME";

    public override int Run(CommandContext context)
    {
        // Some checks press Ctrl+C themselves, which must end neither their reads nor the verdict.
        using (ConsoleReads.CancelOn(CancellationToken.None))
        {
            string verdict = CheckRunner.Run(context.Arguments[0]);
            Console.WriteLine(verdict);
            return verdict == "passed" ? 0 : 1;
        }
    }
}
