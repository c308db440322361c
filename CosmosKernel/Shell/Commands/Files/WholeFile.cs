using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>Writes a file whole or not at all.</summary>
internal static class WholeFile
{
    /// <summary>A file that exists is replaced only when the new one is complete, so the volume needs room for both.</summary>
    public static void Write(Operand target, long expectedLength, Action<FileStream> fill)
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

            if (replaces)
            {
                Replace(path, target.Path);
            }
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

    /// <summary>Renames a file over another, or to a free name. A hidden file stays hidden.</summary>
    public static void Replace(string path, string target)
    {
        var old = new FileInfo(target);
        bool isHidden = old.Exists && old.Name[0] != '.' && old.Attributes.HasFlag(FileAttributes.Hidden);
        File.Move(path, target, overwrite: true);
        if (isHidden)
        {
            File.SetAttributes(target, FileAttributes.Hidden);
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

    private static void Discard(string path)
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
}
