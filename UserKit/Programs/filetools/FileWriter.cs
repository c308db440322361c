namespace FileTools;

/// <summary>Writes files whole or not at all, one at a time.</summary>
internal sealed class FileWriter
{
    private const int NoSpace = 28;

    private volatile string? _unfinished;

    /// <summary>The file that is being written, which must not be packed into itself.</summary>
    public string? Unfinished => _unfinished;

    /// <summary>A file that exists is replaced only when the new one is complete and on the disk.</summary>
    /// <param name="path">The file.</param>
    /// <param name="fill">Writes the contents.</param>
    /// <param name="time">When it was last changed.</param>
    /// <param name="mustBeOnDisk">Whether its source is about to be removed.</param>
    public void Write(string path, Action<FileStream> fill, DateTime? time = null, bool mustBeOnDisk = false)
    {
        var old = new FileInfo(path);
        if (Directory.Exists(path) || old is { Exists: true, IsReadOnly: true })
        {
            throw new ToolException($"{path} {(old.Exists ? "is read-only" : "is a directory")}");
        }

        string written = old.Exists ? Path.Join(old.DirectoryName, $".{Random.Shared.Next():x8}.tmp") : path;
        try
        {
            using (var file = new FileStream(written, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read))
            {
                _unfinished = written;
                fill(file);
                file.Flush(flushToDisk: mustBeOnDisk || old.Exists);
                if (time is { } changed)
                {
                    File.SetLastWriteTimeUtc(file.SafeFileHandle, changed);
                }
            }

            if (old.Exists)
            {
                File.Move(written, path, overwrite: true);
            }

            _unfinished = null;
        }
        catch (IOException error) when (error.HResult == NoSpace)
        {
            throw new ToolException($"there is no space for {path}", endsJob: true);
        }
        finally
        {
            DiscardUnfinished();
        }
    }

    /// <summary>Also runs on Ctrl+C, on another thread.</summary>
    public void DiscardUnfinished()
    {
        if (Interlocked.Exchange(ref _unfinished, null) is { } path)
        {
            File.Delete(path);
        }
    }
}
