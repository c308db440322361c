using CosmosKernel.Abi;
using CosmosKernel.Abi.Elf;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Loading;

/// <summary>
/// The code and constants of a program, in kernel memory that all its processes map. Only a file on a read-only volume has one, since
/// no other is known to be unchanged. The images that were used last stay for a while after their processes have ended.
/// </summary>
internal sealed unsafe class SharedImage
{
    private const int IdleShareOfMemory = 32;
    private const ulong MaxLength = 64 * 1024 * 1024;

    // Guards the list, in which the image that was released last comes last, and every image's count of users.
    private static readonly Lock ListLock = new();
    private static readonly List<SharedImage> Images = [];
    private static readonly long IdleBudget = Statistics.Memory.Total / IdleShareOfMemory;

    private readonly (FileSystem Volume, long Id) _file;
    private readonly long _length;
    private long _start;
    private int _users = 1;

    private SharedImage((FileSystem, long) file, long length) => (_file, _length) = (file, length);

    /// <summary>Returns the file's image, which the caller must release, or null if the process needs a copy of its own.</summary>
    public static SharedImage? TryAcquire(FileHandle file, ProgramFile program)
    {
        ProgramHeader[] segments = Array.FindAll(program.Segments, IsShared);
        if (!file.Volume.IsReadOnly || segments.Length == 0 || program.End - ProgramLayout.Start > MaxLength)
        {
            return null;
        }

        (FileSystem, long) key = (file.Volume, file.Status.Id);
        lock (ListLock)
        {
            if (Images.Find(image => image._file == key) is { } known)
            {
                known._users++;
                return known;
            }

            var image = new SharedImage(key, (long)(segments[^1].Address + segments[^1].MemorySize - ProgramLayout.Start));
            try
            {
                image.Load(program, segments);
                Images.Add(image);
                return image;
            }
            catch
            {
                image.Free();
                throw;
            }
        }
    }

    public static bool IsShared(ProgramHeader segment) => segment.Access != MemoryAccess.ReadWrite;

    /// <summary>Frees the images that no process uses, oldest first, until the rest fit in so many bytes.</summary>
    public static void Trim(long budget)
    {
        lock (ListLock)
        {
            long idle = 0;
            for (int index = Images.Count - 1; index >= 0; index--)
            {
                if (Images[index] is { _users: 0 } image && (idle += image._length) > budget)
                {
                    Images.RemoveAt(index);
                    image.Free();
                }
            }
        }
    }

    /// <summary>Maps whole pages into a process, read-only.</summary>
    public void MapInto(int process, ulong start, ulong length) =>
        ProcessErrors.Check(NucleusGate.Call(ProcessCall.ShareMemory, process, (long)start, (long)CopyOf(start), (long)length));

    /// <summary>For a process whose address space is gone.</summary>
    public void Release()
    {
        lock (ListLock)
        {
            _users--;
            Images.Remove(this);
            Images.Add(this);
            Trim(IdleBudget);
        }
    }

    private byte* CopyOf(ulong address) => (byte*)_start + (address - ProgramLayout.Start);

    private void Load(ProgramFile program, ProgramHeader[] segments)
    {
        _start = ProcessErrors.Check(NucleusGate.Call(NucleusCall.ReserveMemory, _length));
        ProcessErrors.Check(NucleusGate.Call(NucleusCall.CommitMemory, _start, _length, ProgramLayout.KernelReserve));
        foreach (ProgramHeader segment in segments)
        {
            program.Fill(segment.Offset, new Span<byte>(CopyOf(segment.Address), (int)segment.FileSize));
        }
    }

    private void Free()
    {
        if (_start != 0)
        {
            NucleusGate.Call(NucleusCall.ReleaseMemory, _start, _length);
        }
    }
}
