using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>One process's open files, by number. Looking one up takes no lock.</summary>
internal sealed class DescriptorTable(int limit, MemoryAccount account)
{
    /// <summary>Descriptors 0 to 2 are never handed out, so a file cannot become the console by accident.</summary>
    public const int StandardCount = 3;

    /// <summary>
    /// What a descriptor and an open file take of the heap. A file that takes more, such as a pipe, charges the rest itself.
    /// </summary>
    private const int CostOfDescriptor = 512;

    private const int FirstCapacity = 16;

    // Guards every change.
    private readonly Lock _lock = new();
    private readonly HashSet<int> _inheritable = [];
    private volatile OpenFile?[] _files = new OpenFile?[FirstCapacity];
    private int _lowestFree = StandardCount;
    private bool _isClosed;

    public IEnumerable<int> Numbers => Enumerable.Range(0, _files.Length).Where(descriptor => Find(descriptor) is not null);

    /// <summary>The descriptors from 3 on that a child gets.</summary>
    public int[] Inheritable
    {
        get
        {
            lock (_lock)
            {
                return [.. _inheritable.Where(descriptor => descriptor >= StandardCount)];
            }
        }
    }

    /// <summary>Gives a file the lowest free number. If that fails, a file that nobody else has is closed.</summary>
    public int Add(OpenFile file)
    {
        using FileLease lease = FileLease.Of(file);
        lock (_lock)
        {
            OpenFile?[] files = _files;
            while (_lowestFree < files.Length && files[_lowestFree] is not null)
            {
                _lowestFree++;
            }

            Fill(_lowestFree, file);
            return _lowestFree++;
        }
    }

    /// <summary>Gives a file to a process that has not started yet, under a number that is free. Its children get it too.</summary>
    public void Inherit(int descriptor, OpenFile file)
    {
        lock (_lock)
        {
            _inheritable.Add(descriptor);
            Fill(descriptor, file);
        }
    }

    public bool IsInheritable(long descriptor)
    {
        lock (_lock)
        {
            return Find(descriptor) is not null ? _inheritable.Contains((int)descriptor) : throw NotOpen(descriptor);
        }
    }

    public void SetInheritable(long descriptor, bool isInheritable)
    {
        lock (_lock)
        {
            if (IsInheritable(descriptor) != isInheritable)
            {
                _ = isInheritable ? _inheritable.Add((int)descriptor) : _inheritable.Remove((int)descriptor);
            }
        }
    }

    /// <summary>
    /// Returns a descriptor's file for a look at its kind or its state, or null. To read or write, take a <see cref="Lease"/>.
    /// </summary>
    public OpenFile? Find(long descriptor)
    {
        OpenFile?[] files = _files;
        return (ulong)descriptor < (ulong)files.Length ? files[descriptor] : null;
    }

    public FileLease Lease(long descriptor) =>
        Find(descriptor) is { } file && file.TryRetain() ? new FileLease(file) : throw NotOpen(descriptor);

    public int Duplicate(long descriptor)
    {
        using FileLease lease = Lease(descriptor);
        return Add(lease.File);
    }

    /// <summary>A call that waits on the descriptor fails.</summary>
    public void Close(long descriptor)
    {
        if (!TryClose(descriptor))
        {
            throw NotOpen(descriptor);
        }
    }

    /// <summary>For a process that has ended. A call that is still opening a file for it fails.</summary>
    public void CloseAll()
    {
        lock (_lock)
        {
            _isClosed = true;
        }

        for (int descriptor = 0; descriptor < _files.Length; descriptor++)
        {
            try
            {
                TryClose(descriptor);
            }
            catch (Exception error) when (error is IOException or OutOfMemoryException)
            {
                // Nobody is left to tell, and the volume's next flush reports a failed write.
            }
        }

        _files = [];
    }

    private static FileSystemException NotOpen(long descriptor) => new(FileError.BadDescriptor, $"Descriptor {descriptor} is not open");

    private void Fill(int descriptor, OpenFile file)
    {
        if (descriptor >= limit || _isClosed)
        {
            throw new FileSystemException(FileError.TooManyOpenFiles, $"No more than {limit} files can be open");
        }

        if (descriptor >= _files.Length)
        {
            var larger = new OpenFile?[Math.Min(2 * descriptor, limit)];
            _files.CopyTo(larger, 0);
            _files = larger;
        }

        account.Charge(CostOfDescriptor);
        file.Retain();
        _files[descriptor] = file;
    }

    private bool TryClose(long descriptor)
    {
        OpenFile? file;
        lock (_lock)
        {
            file = Find(descriptor);
            if (file is null)
            {
                return false;
            }

            _files[descriptor] = null;
            _inheritable.Remove((int)descriptor);
            _lowestFree = Math.Clamp((int)descriptor, StandardCount, _lowestFree);
        }

        account.Refund(CostOfDescriptor);
        file.Watchers?.Notify();
        file.Release();
        return true;
    }
}
