using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>What <c>cp</c> and <c>mv</c> share: where each source goes, what may be replaced, and the copying itself.</summary>
internal sealed class Transfer(FileWork work)
{
    public static readonly CommandOption Force = new('f', "force", "Replace read-only files too");
    public static readonly CommandOption Interactive = new('i', "interactive", "Ask before replacing a file");
    public static readonly CommandOption NoClobber = new('n', "no-clobber", "Never replace a file");
    public static readonly CommandOption Update = new('u', "update", "Replace only files that are older");
    public static readonly CommandOption Verbose = new('v', "verbose", "Name each file");

    private const int SmallestBuffer = 4096;
    private const int LargestBuffer = 1024 * 1024;

    private readonly CommandContext _context = work.Context;

    // Two sources can have one name, or names that the target's volume does not tell apart: by case, or as a short alias.
    private readonly HashSet<object> _written = [];
    private byte[] _buffer = [];

    public bool KeepsTimes { get; init; }

    public void ForEachSource(Action<Operand, Operand> transfer) => work.ForEach([_context.Arguments[^1]], target =>
    {
        string[] sources = [.. _context.Arguments.SkipLast(1)];
        if (sources.Length > 1 && !target.Require().IsDirectory)
        {
            throw new CommandException("is not a directory, which several sources need");
        }

        // As in "mv *.txt", where the directory was forgotten.
        if (_context.Words[^1].IsFurtherMatch && !target.IsDirectory && !_context.Has(Force))
        {
            throw new CommandException("is the target only because the wildcard found it last; name the target, or use -f");
        }

        work.ForEach(sources, source =>
        {
            bool goesInside = target.IsDirectory && !source.EndsWithDots && source.Name.Length > 0
                && !Operand.AreSame(source.Path, target.Path);
            transfer(source.Require(), goesInside ? Below(target, source.Name) : target);
        });
    });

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
            throw new CommandException(missing is null ? $"there is no directory for {target.Typed}" : Running.Failures.AsClause(missing));
        }

        string kind = target.IsDirectory ? "directory" : "file";
        string? obstacle = Operand.AreSame(source.Path, target.Path) ? $"is the same {kind} as {target.Typed}"
            : source.IsDirectory != target.IsDirectory ? $"cannot replace the {kind} {target.Typed}"
            : target.EndsWithSeparator && !target.IsDirectory ? $"{target.Typed} is not a directory"
            : _written.Contains(IdentityOf(target)) ? $"would replace {target.Typed}, which this command has just written"
            : null;
        if (obstacle is not null)
        {
            throw new CommandException(obstacle);
        }

        return target.IsDirectory || MayReplace(source, target);
    }

    public void NoteWritten(Operand source, Operand target)
    {
        if (!source.IsDirectory)
        {
            _written.Add(IdentityOf(target));
        }

        if (_context.Has(Verbose))
        {
            work.Say($"{source.Shown} -> {target.Shown}");
        }
    }

    /// <summary>Copies a file or a tree. Returns what is now wholly in both places, each directory after its contents.</summary>
    public List<Operand> Copy(Operand source, Operand target)
    {
        if (source.IsDirectory && source.Contains(target))
        {
            throw new CommandException($"cannot go into itself, as {target.Typed}");
        }

        Operand TargetOf(Operand item) => item == source ? target : Below(target, item.Path[(source.Path.Length + 1)..]);

        List<Operand> copied = [];
        work.Progress.Begin(() => Measure(source));
        work.Walk(source, item => Enter(item, TargetOf(item), copied), directory =>
        {
            KeepStatus(directory, TargetOf(directory).Path);
            copied.Add(directory);
        });
        return copied;
    }

    private static object IdentityOf(Operand file) => Operand.IdentityOf(file.Path) ?? (object)file.Path;

    private static Operand Below(Operand directory, string path) => directory.Child(path, Directory.Exists($"{directory.Path}/{path}"));

    private bool MayReplace(Operand source, Operand target)
    {
        if (_context.Has(NoClobber) || (_context.Has(Update) && source.Info.LastWriteTimeUtc <= target.Info.LastWriteTimeUtc))
        {
            return false;
        }

        return target.Info.Attributes.HasFlag(FileAttributes.ReadOnly) && !_context.Has(Force)
            ? throw new CommandException($"{target.Typed} is read-only; -f replaces it")
            : !_context.Has(Interactive) || work.Confirm($"Replace {target.Typed}?");
    }

    private bool Enter(Operand source, Operand target, List<Operand> copied)
    {
        if (!MayWrite(source, target))
        {
            return false;
        }

        if (source.IsDirectory)
        {
            Directory.CreateDirectory(target.Path);
        }
        else
        {
            CopyFile(source, target);
            KeepStatus(source, target.Path);
            copied.Add(source);
        }

        NoteWritten(source, target);
        return true;
    }

    private void CopyFile(Operand source, Operand target)
    {
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        using var input = new FileStream(source.Path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
        if (_buffer.Length < Math.Clamp(input.Length, SmallestBuffer, LargestBuffer))
        {
            _buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(2 * input.Length, SmallestBuffer, LargestBuffer));
        }

        WholeFile.Write(target, input.Length, output =>
        {
            for (int count; (count = input.Read(_buffer)) > 0;)
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                output.Write(_buffer, 0, count);
                work.Progress.Advance(source.Typed, count);
            }
        });
    }

    private void KeepStatus(Operand source, string target)
    {
        // A volume's root has no times, and everything on a CD is read-only, which says nothing about a copy.
        if (KeepsTimes && !source.IsMountPoint && target.LastIndexOf('/') > 0)
        {
            FileSystemInfo info = source.Info;
            File.SetLastWriteTimeUtc(target, info.LastWriteTimeUtc);
            bool hasAttributes = (info.Attributes & (FileAttributes.ReadOnly | FileAttributes.Hidden)) != 0;
            if (hasAttributes && new DriveInfo(source.ParentPath).DriveType != DriveType.CDRom)
            {
                File.SetAttributes(target, info.Attributes);
            }
        }
    }

    private long Measure(Operand source)
    {
        long total = 0;
        for (Stack<Operand> waiting = new([source]); waiting.TryPop(out Operand? item);)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                total += item.IsDirectory ? 0 : new FileInfo(item.Path).Length;
                (item.IsDirectory ? item.List() : []).ForEach(waiting.Push);
            }
            catch (Exception error) when (FileWork.IsFileError(error))
            {
                // The copy reports it when it gets there.
            }
        }

        return total;
    }
}
