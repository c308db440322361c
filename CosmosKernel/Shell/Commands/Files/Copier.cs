using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>
/// Copies files and trees. Replacing a file and removing a source each wait for the disk, so they are gathered and done for many files
/// at once, in their order: all copies are whole, then they replace their targets, then all is stored, then the sources go.
/// <see cref="Finish"/> must follow, even after a failure.
/// </summary>
internal sealed class Copier(FileWork work, Transfer transfer)
{
    private const int SmallestBuffer = 4096;
    private const int LargestBuffer = 1024 * 1024;

    // Beyond these, a flush is cheap beside the copying, and more waiting would only take room.
    private const int MostWaitingFiles = 128;
    private const long MostWaitingBytes = 8 * 1024 * 1024;

    private readonly List<Replacement> _replacements = [];
    private readonly List<(Operand Source, Operand Target)> _directories = [];
    private readonly List<Tree> _copiedTrees = [];

    // The files that are about to be replaced, and their directories. None of them is read before that is done.
    private readonly HashSet<object> _unsettled = [];
    private long _waitingBytes;
    private byte[] _buffer = [];

    public bool KeepsStatus { get; init; }

    /// <summary>Only what was copied is removed, so a file that another job has added meanwhile stays.</summary>
    public bool RemovesSources { get; init; }

    public void Copy(Operand source, Operand target)
    {
        if (source.IsDirectory && source.Contains(target))
        {
            throw new CommandException($"cannot go into itself, as {target.Typed}");
        }

        if (_copiedTrees.Exists(earlier => IsWithin(earlier.Source, source) || IsWithin(source, earlier.Source)))
        {
            Finish();
            source.Require();
        }

        Operand TargetOf(Operand item) => item == source ? target : Transfer.Below(target, item.Path[(source.Path.Length + 1)..], source);

        var tree = new Tree(source);
        int failures = work.FailureCount;
        work.Walk(source, item => Enter(item, TargetOf(item), tree), directory => Leave(directory, TargetOf(directory), tree));
        if (RemovesSources && work.FailureCount == failures)
        {
            _copiedTrees.Add(tree);
        }
        else if (RemovesSources && source.IsDirectory)
        {
            throw new CommandException("was kept, because not all of it could be copied");
        }
    }

    /// <summary>Does all that waits. Ctrl+C does not stop it, since the copies are whole.</summary>
    public void Finish()
    {
        List<string> failures = [];
        bool Try(Operand subject, Action action)
        {
            try
            {
                action();
                return true;
            }
            catch (Exception error) when (FileWork.IsFileError(error))
            {
                failures.Add($"{subject.Typed}: {PathErrors.Reason(error, subject.Path)}");
                return false;
            }
        }

        ReplaceAll(Try);
        _directories.ForEach(directory => Try(directory.Source, () => KeepStatus(directory.Source, directory.Target.Path)));
        List<Tree> trees = _copiedTrees.FindAll(tree => !tree.HasFailed);
        if (trees.Count > 0 && Try(trees[0].Source, () => work.Context.Scope.Shell.Flush?.Invoke()))
        {
            trees.ForEach(tree => Try(tree.Source, () => tree.Copied.ForEach(item => item.Info.Delete())));
        }

        _directories.Clear();
        _copiedTrees.Clear();
        _waitingBytes = 0;
        failures.ForEach(work.Fail);
    }

    private static bool IsWithin(Operand inner, Operand outer) =>
        inner.Path.StartsWith(outer.Path, StringComparison.OrdinalIgnoreCase) && inner.Path.AsSpan(outer.Path.Length) is [] or ['/', ..];

    private void ReplaceAll(Func<Operand, Action, bool> attempt)
    {
        void ForEachWaiting(Action<Replacement> step) => _replacements.RemoveAll(waiting =>
        {
            bool hasFailed = !attempt(waiting.Target, () => step(waiting));
            if (hasFailed)
            {
                waiting.Tree.HasFailed = true;
                WholeFile.Discard(waiting.Copy);
            }

            return hasFailed;
        });

        _replacements.ForEach(waiting => transfer.Unprotect(waiting.Target));
        using (new MoveGroup())
        {
            ForEachWaiting(waiting => transfer.KeepBackup(waiting.Target));
            ForEachWaiting(waiting => File.Move(waiting.Copy, waiting.Target.Path, overwrite: true));
        }

        _replacements.ForEach(done => transfer.Protect(done.Target));
        _replacements.Clear();
        _unsettled.Clear();
    }

    private bool Enter(Operand source, Operand target, Tree tree)
    {
        bool isDue = _replacements.Count + _copiedTrees.Count >= MostWaitingFiles || _waitingBytes >= MostWaitingBytes;
        if (isDue || (_unsettled.Count > 0 && _unsettled.Contains(Transfer.IdentityOf(source.Path))))
        {
            Finish();
        }

        if (!transfer.MayWrite(source, target))
        {
            return false;
        }

        if (source.IsDirectory)
        {
            Directory.CreateDirectory(target.Path);
        }
        else
        {
            CopyFile(source, target, tree);
            Note(source, tree);
        }

        transfer.NoteWritten(source, target);
        return true;
    }

    /// <summary>A replacement changes its directory's time, so that is set afterwards.</summary>
    private void Leave(Operand source, Operand target, Tree tree)
    {
        if (_replacements.Count == 0)
        {
            KeepStatus(source, target.Path);
        }
        else if (KeepsStatus)
        {
            _directories.Add((source, target));
        }

        Note(source, tree);
    }

    private void Note(Operand copied, Tree tree)
    {
        if (RemovesSources)
        {
            tree.Copied.Add(copied);
        }
    }

    private void CopyFile(Operand source, Operand target, Tree tree)
    {
        string copy;
        try
        {
            copy = WriteCopy(source, target);
        }
        catch (Exception error) when (_replacements.Count > 0 && WholeFile.IsLackOfRoom(error))
        {
            Finish();
            copy = WriteCopy(source, target);
        }

        if (copy != target.Path)
        {
            _replacements.Add(new Replacement(copy, target, tree));
            _unsettled.Add(Transfer.IdentityOf(target.Path));
            _unsettled.Add(Transfer.IdentityOf(target.ParentPath));
            WholeFile.KeepConcealment(target.Path, copy);
        }

        KeepStatus(source, copy);
    }

    private string WriteCopy(Operand source, Operand target)
    {
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        using var input = new FileStream(source.Path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
        if (_buffer.Length < Math.Clamp(input.Length, SmallestBuffer, LargestBuffer))
        {
            _buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(2 * input.Length, SmallestBuffer, LargestBuffer));
        }

        return WholeFile.WriteBeside(target, input.Length, output =>
        {
            for (int count; (count = input.Read(_buffer)) > 0;)
            {
                work.Context.Cancellation.ThrowIfCancellationRequested();
                output.Write(_buffer, 0, count);
                _waitingBytes += count;
                work.Progress.Advance(source.Typed, count);
            }
        });
    }

    private void KeepStatus(Operand source, string target)
    {
        // A volume's root has no times, and everything on a CD is read-only, which says nothing about a copy.
        if (!KeepsStatus || source.IsMountPoint || target.LastIndexOf('/') == 0)
        {
            return;
        }

        FileSystemInfo info = source.Info;
        File.SetLastWriteTimeUtc(target, info.LastWriteTimeUtc);
        if (info.Attributes.HasFlag(FileAttributes.ReadOnly) && new DriveInfo(source.ParentPath).DriveType != DriveType.CDRom)
        {
            File.SetAttributes(target, FileAttributes.ReadOnly);
        }

        // The class library knows no system attribute on Unix.
        if (Volumes.Tree.TryGetStatus(source.Path, out FileStatus old) == FileError.None && (old.IsHidden || old.IsSystem))
        {
            Volumes.Tree.ChangeStatus(target, status => status with { IsHidden = old.IsHidden, IsSystem = old.IsSystem });
        }
    }

    /// <summary>One source, and what of it is wholly in both places, each directory after its contents.</summary>
    private sealed record Tree(Operand Source)
    {
        public List<Operand> Copied { get; } = [];

        public bool HasFailed { get; set; }
    }

    private sealed record Replacement(string Copy, Operand Target, Tree Tree);
}
