using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Display;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>Writes a file whole or not at all.</summary>
internal static class WholeFile
{
    /// <summary>A file that exists is replaced only when the new one is complete, so the volume needs room for both.</summary>
    public static void Write(Operand target, long expectedLength, Action<FileStream> fill)
    {
        string path = WriteBeside(target, expectedLength, fill);
        if (path != target.Path)
        {
            try
            {
                Replace(path, target.Path);
            }
            catch (Exception error) when (FileWork.IsFileError(error))
            {
                Discard(path);
                throw new IOException(error.Message.Replace(path, target.Path, StringComparison.Ordinal), error);
            }
        }
    }

    /// <summary>Returns the path that was written: the target's if it was free, or else that of a hidden file beside it.</summary>
    public static string WriteBeside(Operand target, long expectedLength, Action<FileStream> fill)
    {
        bool replaces = target.Exists;
        string path = replaces ? $"{target.ParentPath}/.{Random.Shared.Next():x8}.tmp" : target.Path;
        FileStream? stream = null;
        try
        {
            using (stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0))
            {
                RequireRoom(target, expectedLength, replaces);
                fill(stream);
            }

            return path;
        }
        catch (Exception error)
        {
            if (stream is not null)
            {
                Discard(path);
            }

            if (replaces && error is IOException && error.Message.Contains(path, StringComparison.Ordinal))
            {
                throw new IOException(error.Message.Replace(path, target.Path, StringComparison.Ordinal), error);
            }

            throw;
        }
    }

    /// <summary>Renames a file over another, or to a free name.</summary>
    public static void Replace(string path, string target)
    {
        KeepConcealment(target, path);
        File.Move(path, target, overwrite: true);
    }

    /// <summary>What replaces a hidden file, or one of the system, is one too.</summary>
    public static void KeepConcealment(string replaced, string path)
    {
        if (Volumes.Tree.TryGetStatus(replaced, out FileStatus old) == FileError.None && (old.IsHidden || old.IsSystem))
        {
            Volumes.Tree.ChangeStatus(path, status => status with { IsHidden = old.IsHidden, IsSystem = old.IsSystem });
        }
    }

    public static bool IsLackOfRoom(Exception error) =>
        error is CommandException || (error.InnerException ?? error).HResult == (int)FileError.NoSpace;

    public static void Discard(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (FileWork.IsFileError(error))
        {
            // The volume has stopped, which the first failure says.
        }
    }

    private static void RequireRoom(Operand target, long length, bool replaces)
    {
        if (length > 0 && new DriveInfo(target.ParentPath).AvailableFreeSpace is var free && length > free)
        {
            string needed = Quantity.Bytes(length) + (replaces ? " beside the file that it replaces" : "");
            throw new CommandException($"no space: {target.Typed} needs {needed}, and {Quantity.Bytes(free)} is free");
        }
    }
}
