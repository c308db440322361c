namespace CosmosKernel.Shell.Commands.Files;

internal sealed class CopyCommand() : FileCommand("cp", "Copy files and directories")
{
    private static readonly CommandOption Recursive = new('r', "recursive", "Copy directories with all that is in them")
    {
        OtherLetter = 'R',
    };

    private static readonly CommandOption Preserve = new('p', "preserve", "Keep the times and attributes");
    private static readonly CommandOption Archive = new('a', "archive", "The same as -r -p");
    private static readonly CommandOption Parents = new(null, "parents", "Make each source's whole path in the target");
    private static readonly CommandOption FollowLinks = new('L', "dereference", "Accepted; there are no links") { OtherLetter = 'H' };
    private static readonly CommandOption KeepLinks = new('P', "no-dereference", "Accepted too") { OtherLetter = 'd' };

    public override IReadOnlyList<string> Aliases => ["copy"];

    public override string Arguments => TransferOptions.Arguments;

    public override IReadOnlyList<CommandOption> Options =>
        [Recursive, Preserve, Archive, .. TransferOptions.All, Parents, FollowLinks, KeepLinks];

    public override string Details => "If TARGET is a directory, the copies go into it. A file is replaced only when its copy is complete.";

    protected override void Run(CommandContext context, FileWork work)
    {
        bool isRecursive = context.Has(Recursive) || context.Has(Archive);
        var transfer = new Transfer(work) { KeepsPaths = context.Has(Parents), Asks = context.Has(TransferOptions.Interactive) };
        var copier = new Copier(work, transfer) { KeepsStatus = context.Has(Preserve) || context.Has(Archive) };
        void Copy(Operand source, Operand target)
        {
            if (source.IsDirectory && !isRecursive)
            {
                throw new CommandException("is a directory; -r copies it");
            }

            if (transfer.KeepsPaths)
            {
                Directory.CreateDirectory(target.ParentPath);
            }

            copier.Copy(source, target);
        }

        try
        {
            transfer.ForEachSource(Copy, readsContents: (_, _) => true);
        }
        finally
        {
            copier.Finish();
        }
    }
}
