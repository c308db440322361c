using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;
using static CosmosKernel.Shell.Commands.Files.TransferOptions;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>What <c>cp</c> and <c>mv</c> share: where each source goes, and what may be replaced.</summary>
internal sealed class Transfer(FileWork work)
{
    private readonly CommandContext _context = work.Context;

    // Two sources can have one name, or names that the target's volume does not tell apart: by case, or as a short alias.
    private readonly HashSet<object> _written = [];

    public bool Asks { get; init; }

    /// <summary>Whether a source goes into the target with all of the path that was typed.</summary>
    public bool KeepsPaths { get; init; }

    public bool MayReplaceEmpty => !Asks && !_context.Has(NoClobber);

    public static object IdentityOf(string path) => Operand.IdentityOf(path) ?? (object)path;

    /// <summary>The place in a directory for a source's relative path. From FAT to FAT, a name of macOS keeps its form.</summary>
    public static Operand Below(Operand directory, string path, Operand source)
    {
        string stored = MacNames.Store(path);
        path = stored != path && IsOnFat(source) && IsOnFat(directory) ? stored : path;
        return directory.Child(path, Directory.Exists($"{directory.Path}/{path}"));
    }

    /// <param name="transfer">Gets each source, and the path that it is to have.</param>
    /// <param name="readsContents">Whether a source's way into the target takes longer the more it holds.</param>
    public void ForEachSource(Action<Operand, Operand> transfer, Func<Operand, Operand, bool> readsContents)
    {
        string? directory = _context.OnlyValue(Into);
        string[] sources = [.. _context.Arguments.SkipLast(directory is null ? 1 : 0)];
        CheckUsage(sources.Length);
        work.ForEach([directory ?? _context.Arguments[^1]], target =>
        {
            CheckTarget(target, sources.Length);
            int index = 0;
            work.Progress.Begin(() => FileAmount.Measure(_context, sources.Skip(index), source => readsContents(source, target)));
            for (; index < sources.Length; index++)
            {
                work.Progress.MeasureFromHere();
                work.ForEach([sources[index]], source => transfer(source.Require(), PlaceOf(source, target)));
            }
        });
    }

    /// <summary>Throws if the source must not take the target's place. Returns false if the user does not want it to.</summary>
    public bool MayWrite(Operand source, Operand target)
    {
        if (!target.Exists)
        {
            if (Directory.Exists(target.ParentPath) && (source.IsDirectory || !target.EndsWithSeparator))
            {
                return true;
            }

            string? missing = Directory.Exists($"/{target.Volume}") ? null : MountTable.ExplainMissing(target.Volume);
            throw new CommandException(missing is null ? $"there is no directory for {target.Typed}" : Failures.AsClause(missing));
        }

        string kind = target.IsDirectory ? "directory" : "file";
        string? obstacle = Operand.AreSame(source.Path, target.Path) ? $"is the same {kind} as {target.Typed}"
            : source.IsDirectory != target.IsDirectory ? $"cannot replace the {kind} {target.Typed}"
            : target.EndsWithSeparator && !target.IsDirectory ? $"{target.Typed} is not a directory"
            : _written.Contains(IdentityOf(target.Path)) ? $"would replace {target.Typed}, which this command has just written"
            : null;
        if (obstacle is not null)
        {
            throw new CommandException(obstacle);
        }

        return target.IsDirectory || MayReplace(source, target);
    }

    /// <summary>Comes right before a file is replaced.</summary>
    public void KeepBackup(Operand target)
    {
        if (_context.Has(Backup) && File.Exists(target.Path))
        {
            File.Move(target.Path, BackupOf(target), overwrite: true);
        }
    }

    public void Protect(Operand target) => _written.Add(IdentityOf(target.Path));

    /// <summary>Comes before a file is replaced, since its identity may then become another's.</summary>
    public void Unprotect(Operand target) => _written.Remove(IdentityOf(target.Path));

    public void NoteWritten(Operand source, Operand target)
    {
        if (!source.IsDirectory)
        {
            Protect(target);
        }

        work.Progress.CountFile(source.Typed);
        if (_context.Has(Verbose))
        {
            work.Say($"{source.Shown} -> {target.Shown}");
        }
    }

    private static bool IsOnFat(Operand operand) => Volumes.Tree.Mounts.FindCurrent(operand.Volume)?.Volume is ClusterVolume;

    private static string BackupOf(Operand target) => target.Path + '~';

    private void CheckUsage(int sourceCount)
    {
        string? mistake = sourceCount switch
        {
            0 => "TARGET is missing",
            _ when _context.Has(NotInto) && (_context.Has(Into) || KeepsPaths) => "-T does not go with -t or --parents",
            > 1 when _context.Has(NotInto) => "-T takes one source",
            _ => null,
        };
        if (mistake is not null)
        {
            throw new UsageException(mistake);
        }
    }

    private void CheckTarget(Operand target, int sourceCount)
    {
        if ((sourceCount > 1 || _context.Has(Into) || KeepsPaths) && !target.Require().IsDirectory)
        {
            throw new CommandException(sourceCount > 1 ? "is not a directory, which several sources need" : "is not a directory");
        }

        // As in "mv *.txt", where the directory was forgotten.
        if (_context.Words[^1].IsFurtherMatch && !target.IsDirectory && !_context.Has(Force))
        {
            throw new CommandException("is the target only because the wildcard found it last; name the target, or use -f");
        }
    }

    private Operand PlaceOf(Operand source, Operand target)
    {
        if (KeepsPaths)
        {
            string[] names = [.. source.Typed.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(name => name != ".")];
            return names is [] || names.Contains("..")
                ? throw new CommandException("--parents needs a path that leads down, without '..'")
                : Below(target, string.Join('/', names), source);
        }

        bool goesInside = target.IsDirectory && !_context.Has(NotInto) && !source.EndsWithDots && source.Name.Length > 0
            && !Operand.AreSame(source.Path, target.Path);
        return goesInside ? Below(target, source.Name, source) : target;
    }

    private bool MayReplace(Operand source, Operand target)
    {
        if (_context.Has(NoClobber) || (_context.Has(Update) && source.Info.LastWriteTimeUtc <= target.Info.LastWriteTimeUtc))
        {
            return false;
        }

        if (target.Info.Attributes.HasFlag(FileAttributes.ReadOnly) && !_context.Has(Force))
        {
            throw new CommandException($"{target.Typed} is read-only; -f replaces it");
        }

        if (_context.Has(Backup) && (Operand.AreSame(source.Path, BackupOf(target)) || _written.Contains(IdentityOf(BackupOf(target)))))
        {
            throw new CommandException($"the backup of {target.Typed} would replace {target.Typed}~, which this command needs");
        }

        return !Asks || work.Confirm($"Replace {target.Typed}?");
    }
}
