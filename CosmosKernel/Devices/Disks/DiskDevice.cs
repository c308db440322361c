using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Devices;

/// <summary>A driver's disk as the file systems see it. It splits transfers, and tries a failed command again after a reset.</summary>
internal sealed class DiskDevice(Disk disk, string name, Action<string> log) : BlockDevice
{
    private const int MostAttempts = 3;

    private readonly Lock _lock = new();

    // A drive that has stopped answering costs each further command one time limit, and not three.
    private bool _isSilent;

    private enum Command
    {
        Read,
        Write,
        Flush,
        Refresh,
        CheckMedium,
    }

    public override string Name => name;

    public override string Description => disk.Description;

    public override int SectorSize { get; } = disk.SectorSize;

    public override long SectorCount => disk.SectorCount;

    public override bool IsReadOnly => disk.IsReadOnly;

    private int MaxTransfer => Math.Max(disk.MaxTransfer / SectorSize, 1) * SectorSize;

    public override void Refresh() => Run(Command.Refresh);

    public override bool HasMediumChanged() => Run(Command.CheckMedium);

    public override void Flush()
    {
        if (!IsReadOnly)
        {
            Run(Command.Flush);
        }
    }

    protected override void ReadSectors(long sector, Span<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int length = Math.Min(buffer.Length, MaxTransfer);
            Run(Command.Read, sector, input: buffer[..length]);
            buffer = buffer[length..];
            sector += length / SectorSize;
        }
    }

    protected override void WriteSectors(long sector, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = Math.Min(bytes.Length, MaxTransfer);
            Run(Command.Write, sector, output: bytes[..length]);
            bytes = bytes[length..];
            sector += length / SectorSize;
        }
    }

    /// <summary>A drive that reports a failed flush has dropped the sector, so a second flush would succeed and hide the loss.</summary>
    private static bool MayRepeat(Command command, Exception error) => command != Command.Flush || error is TimeoutException;

    private bool Run(Command command, long sector = 0, Span<byte> input = default, ReadOnlySpan<byte> output = default)
    {
        lock (_lock)
        {
            for (int attempt = 1; ; attempt++)
            {
                try
                {
                    if (attempt > 1)
                    {
                        disk.Reset();
                    }

                    bool answer = Issue(command, sector, input, output);
                    _isSilent = false;
                    return answer;
                }
                catch (MediumChangedException)
                {
                    throw MediumChanged();
                }
                catch (Exception error) when (error is not OutOfMemoryException)
                {
                    string failure = $"{Describe(command, sector, input.Length + output.Length)}: {error.Message}";
                    bool isTimeout = error is TimeoutException;
                    if (attempt == MostAttempts || (isTimeout && _isSilent) || !MayRepeat(command, error))
                    {
                        _isSilent = isTimeout;
                        long? bad = isTimeout ? null : FindBadSector(command, sector, input, output);
                        string final = bad is null ? failure : $"{Describe(command, bad.Value, SectorSize)}: {error.Message}";
                        throw new FileSystemException(FileError.InputOutput, final);
                    }

                    log($"{failure}; trying again after a reset");
                }
            }
        }
    }

    private bool Issue(Command command, long sector, Span<byte> input, ReadOnlySpan<byte> output)
    {
        switch (command)
        {
            case Command.Read:
                disk.Read(sector, input);
                break;
            case Command.Write:
                disk.Write(sector, output);
                break;
            case Command.Flush:
                disk.Flush();
                break;
            case Command.Refresh:
                disk.Refresh();
                break;
            default:
                return disk.HasMediumChanged();
        }

        return false;
    }

    /// <summary>A drive says only that a command has failed, so this repeats ever smaller halves of it.</summary>
    private long? FindBadSector(Command command, long sector, Span<byte> input, ReadOnlySpan<byte> output)
    {
        int first = 0;
        int count = (input.Length + output.Length) / SectorSize;
        bool needsReset = true;
        for (bool isProven = count <= 1; count > 1 || (count == 1 && !isProven);)
        {
            int half = (count + 1) / 2;
            Range part = (first * SectorSize)..((first + half) * SectorSize);
            try
            {
                if (needsReset)
                {
                    disk.Reset();
                }

                Issue(command, sector + first, input.IsEmpty ? [] : input[part], output.IsEmpty ? [] : output[part]);
                (first, count, isProven, needsReset) = (first + half, count - half, false, false);
            }
            catch (Exception error) when (error is TimeoutException or MediumChangedException)
            {
                return null;
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                (count, isProven, needsReset) = (half, true, true);
            }
        }

        return count == 1 ? sector + first : null;
    }

    private string Describe(Command command, long sector, int length)
    {
        string sectors = length > SectorSize ? $"sectors {sector} to {sector + (length / SectorSize) - 1}" : $"sector {sector}";
        return command switch
        {
            Command.Read => $"Cannot read {sectors} of {name}",
            Command.Write => $"Cannot write {sectors} of {name}",
            Command.Flush => $"Cannot flush {name}",
            _ => $"Cannot read {name}",
        };
    }
}
