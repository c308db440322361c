using CosmosKernel.Sshd.Channels;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Sshd.Files;

/// <summary><c>scp -f</c>: gives files to the client.</summary>
internal sealed class ScpSender(Channel channel, ScpCommand command) : ScpTransfer(channel)
{
    private const int Octal = 8;

    public int Run()
    {
        if (!ReadAnswer())
        {
            return Status;
        }

        foreach (string operand in command.Operands)
        {
            Try(operand, () => Array.ForEach(Expand(operand), path => Send(path, depth: 0)));
        }

        return Status;
    }

    private static string ModeOf(FileSystemInfo item) => "0" + Convert.ToString(RemoteFiles.PermissionsOf(item.Attributes), Octal);

    /// <summary>A shell would do this. Only the last name may have wildcards.</summary>
    private string[] Expand(string operand)
    {
        string path = RemoteFiles.Resolve(command.Home, operand);
        string pattern = Path.GetFileName(path);
        if (!pattern.AsSpan().ContainsAny('*', '?'))
        {
            return [path];
        }

        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.None, MatchCasing = MatchCasing.CaseSensitive };
        string[] found =
        [
            .. Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(path)!, pattern, options)
                .Where(match => pattern.StartsWith('.') || !Path.GetFileName(match).StartsWith('.'))
                .Order(StringComparer.Ordinal),
        ];
        return found.Length > 0 ? found : throw new FileNotFoundException();
    }

    private void Try(string name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (RemoteFiles.IsFailure(error))
        {
            Warn(name, RemoteFiles.Describe(error));
        }
    }

    private void Send(string path, int depth) => Try(path, () =>
    {
        FileSystemInfo item = RemoteFiles.Find(path);
        if (item.Name.Contains('\n'))
        {
            Warn(path, "The protocol cannot carry this name");
        }
        else if (item is FileInfo file)
        {
            SendFile(file);
        }
        else if (command.IsRecursive && depth < GreatestDepth)
        {
            SendDirectory(item, depth);
        }
        else
        {
            Warn(path, command.IsRecursive ? "Directories are nested too deep" : "Is a directory");
        }
    });

    private void SendDirectory(FileSystemInfo directory, int depth)
    {
        string[] entries = Directory.GetFileSystemEntries(directory.FullName);
        if (Announce(directory, $"D{ModeOf(directory)} 0"))
        {
            Array.ForEach(entries, entry => Send(entry, depth + 1));
            Send("E\n");
            ReadAnswer();
        }
    }

    private void SendFile(FileInfo item)
    {
        using SafeFileHandle file = RemoteFiles.Open(item.FullName, FileMode.Open, FileAccess.Read);
        long length = RandomAccess.GetLength(file);
        if (!Announce(item, $"C{ModeOf(item)} {length}"))
        {
            return;
        }

        // The client counts the bytes, so after a failure zeros make up the rest.
        string? failure = null;
        for (long offset = 0; offset < length; offset += Buffer.Length)
        {
            Span<byte> part = Buffer.AsSpan(0, (int)Math.Min(Buffer.Length, length - offset));
            part.Clear();
            failure ??= TryRead(file, part, offset);
            Channel.Write(part);
        }

        if (failure is null)
        {
            Confirm();
        }
        else
        {
            Warn(item.FullName, failure);
        }

        ReadAnswer();
    }

    /// <summary>Returns why it failed, or null.</summary>
    private static string? TryRead(SafeFileHandle file, Span<byte> part, long offset)
    {
        try
        {
            return RandomAccess.Read(file, part, offset) == part.Length ? null : "The file has become shorter";
        }
        catch (Exception error) when (RemoteFiles.IsFailure(error))
        {
            return RemoteFiles.Describe(error);
        }
    }

    private bool Announce(FileSystemInfo item, string facts)
    {
        if (command.Preserves)
        {
            Send($"T{RemoteFiles.SecondsOf(item.LastWriteTimeUtc)} 0 {RemoteFiles.SecondsOf(item.LastAccessTimeUtc)} 0\n");
            if (!ReadAnswer())
            {
                return false;
            }
        }

        Send($"{facts} {item.Name}\n");
        return ReadAnswer();
    }
}
