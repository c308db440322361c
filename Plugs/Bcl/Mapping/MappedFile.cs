using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;

namespace CosmosKernel.Bcl.Mapping;

/// <summary>
/// A process's copy of one mapped file, which all its views share. A page is read when a view first covers it, and written back when
/// a view is flushed or closed, if its sum has changed. <see cref="MappedViews"/> holds the lock.
/// </summary>
internal sealed unsafe partial class MappedFile
{
    private const int PageSize = Limits.PageSize;
    private const int MostPagesAtOnce = 256;

    // Of each page that has been read: its sum when it was last as in the file.
    private readonly Dictionary<long, long> _sums = [];
    private long _descriptor;

    /// <summary>Keeps a duplicate of the descriptor, or none for memory that has no file.</summary>
    public MappedFile(long descriptor, long length)
    {
        Length = length;
        Start = (byte*)Check(Nucleus(NucleusCall.ReserveMemory, length, 0));
        _descriptor = SystemCall.None;
        if (descriptor != SystemCall.None)
        {
            UseDescriptor(descriptor);
        }
    }

    public byte* Start { get; }

    public long Length { get; }

    public int Views { get; set; }

    /// <summary>Takes a descriptor in place of the first, which may not have been open for writing.</summary>
    public void UseDescriptor(long descriptor)
    {
        long duplicate = Check(SystemCall.Raw(ServiceCall.Duplicate, descriptor));
        CloseDescriptor();
        _descriptor = duplicate;
    }

    /// <summary>Asks anew each time, since on FAT a file's id changes with its name, and another file may get the old one.</summary>
    public bool IsCopyOf(FileInformation other)
    {
        FileInformation own = default;
        bool isKnown = _descriptor != SystemCall.None && SystemCall.Raw(ServiceCall.GetStatus, _descriptor, 0, 0, (long)&own) >= 0;
        return isKnown && own.Volume == other.Volume && own.Id == other.Id;
    }

    public void Load(long offset, long length)
    {
        long end = EndPage(offset, length);
        for (long page = offset / PageSize; page < end; page++)
        {
            int count = 0;
            while (count < MostPagesAtOnce && page + count < end && !_sums.ContainsKey(page + count))
            {
                count++;
            }

            if (count > 0)
            {
                Read(page, count);
                page += count - 1;
            }
        }
    }

    public void Store(long offset, long length)
    {
        if (_descriptor == SystemCall.None)
        {
            return;
        }

        FileInformation file;
        Check(SystemCall.Raw(ServiceCall.GetStatus, _descriptor, 0, 0, (long)&file));
        for (long page = offset / PageSize; page < EndPage(offset, length) && page * PageSize < file.Length; page++)
        {
            long sum = SumOf(page);
            if (sum != _sums[page])
            {
                long count = Math.Min(PageSize, file.Length - (page * PageSize));
                Check(SystemCall.Raw(ServiceCall.Write, _descriptor, (long)(Start + (page * PageSize)), count, page * PageSize));
                _sums[page] = sum;
            }
        }
    }

    public void Flush()
    {
        if (_descriptor != SystemCall.None)
        {
            Check(SystemCall.Raw(ServiceCall.Flush, _descriptor));
        }
    }

    public void Free()
    {
        CloseDescriptor();
        Nucleus(NucleusCall.ReleaseMemory, (long)Start, Length);
    }

    private static long EndPage(long offset, long length) => (offset + length + PageSize - 1) / PageSize;

    private static long Check(long result) =>
        result >= 0 ? result : throw new IOException(Marshal.GetPInvokeErrorMessage((int)-result), (int)-result);

    private static long Nucleus(NucleusCall call, long first, long second) =>
        Call(call, first, second, 0, 0) is >= 0 and long result ? result : -Errors.OutOfMemory;

    [LibraryImport(SystemCall.Library, EntryPoint = "nucleus_call")]
    private static partial long Call(NucleusCall call, long first, long second, long third, long fourth);

    private void Read(long page, int count)
    {
        const long HeapHeadroom = 2 * 1024 * 1024;
        byte* start = Start + (page * PageSize);
        if (Call(NucleusCall.CommitMemory, (long)start, count * PageSize, HeapHeadroom, 0) < 0)
        {
            throw new IOException("There is not enough free memory for the view.", Errors.OutOfMemory);
        }

        for (long done = 0, got = 1; _descriptor != SystemCall.None && got > 0 && done < count * PageSize; done += got)
        {
            long position = (page * PageSize) + done;
            got = Check(SystemCall.Raw(ServiceCall.Read, _descriptor, (long)(start + done), (count * PageSize) - done, position));
        }

        for (int index = 0; index < count; index++)
        {
            _sums[page + index] = SumOf(page + index);
        }
    }

    // Two seeded 32-bit hashes, of the page and of its words in the opposite order, make an unnoticed change as unlikely as 64 bits do.
    private long SumOf(long page)
    {
        var words = new ReadOnlySpan<int>(Start + (page * PageSize), PageSize / sizeof(int));
        HashCode forwards = default, backwards = default;
        for (int index = 0; index < words.Length; index++)
        {
            forwards.Add(words[index]);
            backwards.Add(words[^(index + 1)]);
        }

        return ((long)forwards.ToHashCode() << 32) | (uint)backwards.ToHashCode();
    }

    private void CloseDescriptor()
    {
        if (_descriptor != SystemCall.None)
        {
            SystemCall.Raw(ServiceCall.Close, _descriptor);
        }
    }
}
