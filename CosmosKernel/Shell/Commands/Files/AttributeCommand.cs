using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>It works on the tree of files itself, since the class library knows no system or archive attribute on Unix.</summary>
internal sealed class AttributeCommand() : FileCommand("attrib", "Show or change the attributes of files")
{
    private const string Letters = "ashr";

    private static readonly CommandOption Recursive = new(null, "recursive", "Also all that is in the directories; the same as /s");

    private static readonly CommandOption[] Clearing =
    [
        new('a', "no-archive", "Clear the archive attribute, which each write sets") { OtherLetter = 'A' },
        new('s', "no-system", "Clear the system attribute") { OtherLetter = 'S' },
        new('h', "no-hidden", "Clear the hidden attribute") { OtherLetter = 'H' },
        new('r', "no-read-only", "Clear the read-only attribute") { OtherLetter = 'R' },
    ];

    /// <summary>Tests set a tree of their own.</summary>
    public FileTree Tree { get => field ?? Volumes.Tree; init; }

    public override string Arguments => "[+ATTRIBUTE...] [PATH...]";

    public override IReadOnlyList<CommandOption> Options => [.. Clearing, Recursive];

    public override string Details => """
        +a, +s, +h and +r set an attribute, as in 'attrib +r -h notes.txt'. Without a change it shows them, as A, S, H and R,
        and without a PATH those of everything in the current directory.
        """;

    protected override void Run(CommandContext context, FileWork work)
    {
        ILookup<bool, string> words = context.Words.ToLookup(word => !word.IsFileName && IsSwitch(word.Text), word => word.Text);
        string setting = string.Concat(words[true].Where(word => word[0] == '+').Select(word => word[1..])).ToLowerInvariant();
        string clearing = string.Concat(Clearing.Where(context.Has).Select(option => option.Letter));
        bool isChange = setting.Length + clearing.Length > 0;
        CheckUsage(setting, clearing, hasPath: words[false].Any() || !isChange);

        bool isRecursive = context.Has(Recursive) || words[true].Contains("/s", StringComparer.OrdinalIgnoreCase);
        Stack<Operand> waiting = [];
        void PushChildren(Operand directory) => Tree.List(directory.Path)
            .Select(item => directory.Child(item.Name, item.Kind == FileKind.Directory))
            .OrderByDescending(child => child.Path, Comparer<string>.Create(Operand.CompareNames))
            .ToList()
            .ForEach(waiting.Push);

        void Visit(Operand item)
        {
            FileStatus status = Tree.GetStatus(item.Path);
            if (!isChange)
            {
                work.Output.Write($"{Show(status)}  {item.Shown}\n");
            }
            else if (!item.IsMountPoint || !isRecursive)
            {
                Tree.ChangeStatus(item.Path, old => Change(Change(old, setting, true), clearing, false));
            }

            if (isRecursive && status.Kind == FileKind.Directory)
            {
                PushChildren(item);
            }
        }

        work.ForEach(words[false].DefaultIfEmpty("."), operand =>
        {
            if (words[false].Any())
            {
                waiting.Push(operand);
            }
            else
            {
                PushChildren(operand);
            }

            while (waiting.TryPop(out Operand? item))
            {
                work.Try(item, () => Visit(item));
            }
        });
    }

    /// <summary>DOS needs /d to include directories, which here always are.</summary>
    private static bool IsSwitch(string word) => word is ['+', _, ..] or ['/', 's' or 'S' or 'd' or 'D'];

    private static void CheckUsage(string setting, string clearing, bool hasPath)
    {
        foreach (char letter in setting)
        {
            if (!Letters.Contains(letter) || clearing.Contains(letter))
            {
                string mistake = Letters.Contains(letter) ? $"does not go with -{letter}" : "is no attribute; there are +a, +s, +h and +r";
                throw new UsageException($"+{letter} {mistake}");
            }
        }

        if (!hasPath)
        {
            throw new UsageException("PATH is missing");
        }
    }

    private static string Show(FileStatus status) =>
        new([status.NeedsBackup ? 'A' : '-', status.IsSystem ? 'S' : '-', status.IsHidden ? 'H' : '-', status.IsReadOnly ? 'R' : '-']);

    private static FileStatus Change(FileStatus status, string letters, bool value) => status with
    {
        NeedsBackup = letters.Contains('a') ? value : status.NeedsBackup,
        IsSystem = letters.Contains('s') ? value : status.IsSystem,
        IsHidden = letters.Contains('h') ? value : status.IsHidden,
        IsReadOnly = letters.Contains('r') ? value : status.IsReadOnly,
    };
}
