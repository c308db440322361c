using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>One process's open files, by number.</summary>
internal sealed class DescriptorTable(int limit)
{
    /// <summary>Descriptors 0 to 2 are never handed out, so a file cannot become the console by accident.</summary>
    private const int StandardCount = 3;

    private readonly Lock _lock = new();
    private readonly List<OpenFile?> _files = [null, null, null];
    private bool _isClosed;

    /// <summary>Gives a file the lowest free number.</summary>
    public int Add(OpenFile file)
    {
        file.Retain();
        lock (_lock)
        {
            int descriptor = _files.IndexOf(null, StandardCount);
            if (descriptor >= 0 && !_isClosed)
            {
                _files[descriptor] = file;
                return descriptor;
            }

            if (_files.Count < limit && !_isClosed)
            {
                _files.Add(file);
                return _files.Count - 1;
            }
        }

        file.Release();
        throw new FileSystemException(FileError.TooManyOpenFiles, $"No more than {limit} files can be open");
    }

    /// <summary>Makes a file the standard input (0), output (1) or error (2), and closes the one that was.</summary>
    public void SetStandard(int descriptor, OpenFile file)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)descriptor, (uint)StandardCount, nameof(descriptor));
        file.Retain();
        Exchange(descriptor, file)?.Release();
    }

    /// <summary>Returns a descriptor's file for a look at its kind, or null. To read or write, take a <see cref="Lease"/>.</summary>
    public OpenFile? Find(long descriptor)
    {
        lock (_lock)
        {
            return (ulong)descriptor < (ulong)_files.Count ? _files[(int)descriptor] : null;
        }
    }

    public FileLease Lease(long descriptor)
    {
        lock (_lock)
        {
            OpenFile file = Find(descriptor) ?? throw NotOpen(descriptor);
            file.Retain();
            return new FileLease(file);
        }
    }

    public int Duplicate(long descriptor)
    {
        using FileLease lease = Lease(descriptor);
        return Add(lease.File);
    }

    public void Close(long descriptor) => (Exchange(descriptor, null) ?? throw NotOpen(descriptor)).Release();

    /// <summary>For a process that has ended. A call that is still opening a file for it fails.</summary>
    public void CloseAll()
    {
        lock (_lock)
        {
            _isClosed = true;
        }

        for (int descriptor = 0; descriptor < limit; descriptor++)
        {
            try
            {
                Exchange(descriptor, null)?.Release();
            }
            catch (IOException)
            {
                // Nobody is left to tell, and the volume's next flush reports a failed write.
            }
        }
    }

    private static FileSystemException NotOpen(long descriptor) => new(FileError.BadDescriptor, $"Descriptor {descriptor} is not open");

    private OpenFile? Exchange(long descriptor, OpenFile? file)
    {
        lock (_lock)
        {
            if ((ulong)descriptor >= (ulong)_files.Count)
            {
                return null;
            }

            OpenFile? old = _files[(int)descriptor];
            _files[(int)descriptor] = file;
            return old;
        }
    }
}
