using System.Globalization;
using CosmosKernel.Sshd.Channels;
using CosmosKernel.Sshd.Wire;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Sshd.Files;

/// <summary><c>scp -t</c>: takes files from the client.</summary>
internal sealed class ScpReceiver(Channel channel, ScpCommand command) : ScpTransfer(channel)
{
    private const int Octal = 8;

    public int Run()
    {
        if (command.Operands is not [string operand])
        {
            Warn(string.Join(' ', command.Operands), "There must be one target; quote a name that has spaces");
            return Status;
        }

        string target = RemoteFiles.Resolve(command.Home, operand);
        if ((command.NeedsDirectory || (operand.EndsWith('/') && !command.IsRecursive)) && !Directory.Exists(target))
        {
            Warn(operand, "No such directory");
            return Status;
        }

        Confirm();
        Receive(target, depth: 0);
        return Status;
    }

    private static (uint Accessed, uint Modified) ParseTimes(string line)
    {
        if (line[1..].Split(' ') is [string modified, _, string accessed, _]
            && uint.TryParse(accessed, out uint accessedAt)
            && uint.TryParse(modified, out uint modifiedAt))
        {
            return (accessedAt, modifiedAt);
        }

        throw NotUnderstood();
    }

    /// <summary>A name must not lead out of the target.</summary>
    private static (uint Mode, long Length, string Name) ParseEntry(string line)
    {
        if (line[1..].Split(' ', count: 3) is [{ Length: 4 } mode, string size, not ("" or "..") and string name]
            && !mode.AsSpan().ContainsAnyExceptInRange('0', '7')
            && long.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out long length)
            && !name.AsSpan().ContainsAny('/', '\\'))
        {
            return (Convert.ToUInt32(mode, Octal), length, name);
        }

        throw NotUnderstood();
    }

    private static ProtocolException NotUnderstood() => new("a line of scp is not understood, or names a file that cannot be");

    /// <summary>Returns why it failed, or null.</summary>
    private static string? Try(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception error) when (RemoteFiles.IsFailure(error))
        {
            return RemoteFiles.Describe(error);
        }
    }

    /// <summary>Takes entries until their directory or the input ends.</summary>
    private void Receive(string target, int depth)
    {
        (uint Accessed, uint Modified)? times = null;
        while (ReadLine() is { } line and not ("E" or [Fatal, ..]))
        {
            if (line is [Warning, ..])
            {
                Status = 1;
            }
            else if (line is ['T', ..])
            {
                times = ParseTimes(line);
                Confirm();
            }
            else
            {
                ReceiveEntry(line, target, times, depth);
                times = null;
            }
        }
    }

    private void ReceiveEntry(string line, string target, (uint Accessed, uint Modified)? times, int depth)
    {
        bool isDirectory = line is ['D', ..] && command.IsRecursive && depth < GreatestDepth;
        (uint mode, long length, string name) = isDirectory || line is ['C', ..] ? ParseEntry(line) : throw NotUnderstood();
        string path = Directory.Exists(target) ? Path.Join(target, name) : target;
        var attributes = new SftpAttributes(Size: null, command.Preserves ? mode : null, times);
        string? failure = isDirectory ? ReceiveDirectory(path, depth) : ReceiveFile(path, length);
        failure ??= Try(() => attributes.ApplyTo(path));
        if (failure is null)
        {
            Confirm();
        }
        else
        {
            Warn(path, failure);
        }
    }

    private string? ReceiveDirectory(string path, int depth)
    {
        if (!Directory.Exists(path) && Try(() => RemoteFiles.CreateDirectory(path)) is { } failure)
        {
            return failure;
        }

        Confirm();
        Receive(path, depth + 1);
        return null;
    }

    private string? ReceiveFile(string path, long length)
    {
        SafeFileHandle? opened = null;
        string? failure = Try(() => opened = RemoteFiles.Open(path, FileMode.OpenOrCreate, FileAccess.Write));
        using SafeFileHandle? file = opened;
        if (file is null)
        {
            return failure;
        }

        // The client sends all of the bytes, whatever becomes of them.
        Confirm();
        for (long offset = 0; offset < length; offset += Buffer.Length)
        {
            Memory<byte> part = Buffer.AsMemory(0, (int)Math.Min(Buffer.Length, length - offset));
            if (!Channel.TryFill(part.Span))
            {
                throw new ProtocolException($"{path} is cut short");
            }

            failure ??= Try(() => RandomAccess.Write(file, part.Span, offset));
        }

        ReadAnswer();
        return failure ?? Try(() =>
        {
            RandomAccess.SetLength(file, length);
            RandomAccess.FlushToDisk(file);
        });
    }
}
