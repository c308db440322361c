namespace CosmosKernel.Shell.Running;

/// <summary>A script that is run by its name. Unlike with <c>source</c>, its variables and directory are its own.</summary>
internal sealed class ScriptCommand(string path) : Command(path, "A script")
{
    public override string Arguments => "[ARGUMENT...]";

    internal override bool TakesRawArguments => true;

    public static Scope ScopeFor(Scope outer) => outer with { State = outer.State.CopyForScript(), IsTested = false, Locals = null };

    // A script's failures name it already, so they are reported as the shell's.
    public override int Run(CommandContext context) =>
        Failures.Contain(Scope.ShellName, context.Scope, () => Script.Run([new(Name), .. context.Words], ScopeFor(context.Scope)));
}
