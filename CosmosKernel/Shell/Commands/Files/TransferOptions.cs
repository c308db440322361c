namespace CosmosKernel.Shell.Commands.Files;

/// <summary>The options that <c>cp</c> and <c>mv</c> share.</summary>
internal static class TransferOptions
{
    public const string Arguments = "SOURCE... [TARGET]";

    public static readonly CommandOption Force = new('f', "force", "Replace read-only files too");
    public static readonly CommandOption Interactive = new('i', "interactive", "Ask before replacing a file");
    public static readonly CommandOption NoClobber = new('n', "no-clobber", "Never replace a file");
    public static readonly CommandOption Update = new('u', "update", "Replace only files that are older");
    public static readonly CommandOption Backup = new('b', "backup", "Keep a replaced file, with ~ after its name");
    public static readonly CommandOption Into = new('t', "target-directory", "The target; all arguments are sources", "DIRECTORY");
    public static readonly CommandOption NotInto = new('T', "no-target-directory", "TARGET is the new name, even if it is a directory");
    public static readonly CommandOption Verbose = new('v', "verbose", "Name each file");

    public static IReadOnlyList<CommandOption> All => [Force, Interactive, NoClobber, Update, Backup, Into, NotInto, Verbose];
}
