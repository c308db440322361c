using System.Runtime.InteropServices;
using CosmosKernel.Bcl.Native;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Platform.Files.Native.NativeArguments;

namespace CosmosKernel.Platform.Files.Native;

/// <summary>The functions of System.Native that take a descriptor. No exception may leave them.</summary>
internal static unsafe class DescriptorExports
{
    private const int SharedLock = 1;
    private const int ExclusiveLock = 2;
    private const short ReadRangeLock = 0;
    private const short WriteRangeLock = 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Close")]
    public static int Close(nint descriptor)
    {
        try
        {
            Context.Descriptors.Close(descriptor);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Dup")]
    public static nint Dup(nint descriptor)
    {
        try
        {
            return Context.Descriptors.Duplicate(descriptor);
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Read")]
    public static int Read(nint descriptor, byte* buffer, int count)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            return lease.File.Read(new Span<byte>(buffer, count));
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Write")]
    public static int Write(nint descriptor, byte* bytes, int count)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            lease.File.Write(new ReadOnlySpan<byte>(bytes, count));
            return count;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PRead")]
    public static int PRead(nint descriptor, byte* buffer, int count, long offset)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            return lease.File.ReadAt(offset, new Span<byte>(buffer, count));
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PWrite")]
    public static int PWrite(nint descriptor, byte* bytes, int count, long offset)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            lease.File.WriteAt(offset, new ReadOnlySpan<byte>(bytes, count));
            return count;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PReadV")]
    public static long PReadV(nint descriptor, NativeVector* vectors, int count, long offset)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            long total = 0;
            foreach (NativeVector vector in new ReadOnlySpan<NativeVector>(vectors, count))
            {
                int read = lease.File.ReadAt(offset + total, vector.Bytes);
                total += read;
                if (read < vector.Bytes.Length)
                {
                    break;
                }
            }

            return total;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PWriteV")]
    public static long PWriteV(nint descriptor, NativeVector* vectors, int count, long offset)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            long total = 0;
            foreach (NativeVector vector in new ReadOnlySpan<NativeVector>(vectors, count))
            {
                lease.File.WriteAt(offset + total, vector.Bytes);
                total += vector.Bytes.Length;
            }

            return total;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LSeek")]
    public static long LSeek(nint descriptor, long offset, SeekOrigin origin)
    {
        try
        {
            using FileLease lease = Lease(descriptor);

            // The class library tries this on each console stream, and a first exception would slow the boot.
            return lease.File is RegularFile file ? file.Seek(offset, origin) : Errno.Set(FileError.NotSeekable);
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FSync")]
    public static int FSync(nint descriptor)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            lease.File.Flush();
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FTruncate")]
    public static int FTruncate(nint descriptor, long length)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            RegularFile.Of(lease.File).Handle.SetLength(length);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FAllocate")]
    public static int FAllocate(nint descriptor, long offset, long length)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            RegularFile.Of(lease.File).RequireRoom(checked(offset + length));
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    /// <summary>Never waits, which the class library never asks for.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FLock")]
    public static int FLock(nint descriptor, int operation)
    {
        try
        {
            using FileLease lease = Lease(descriptor);
            LockKind kind = (operation & ExclusiveLock) != 0 ? LockKind.Exclusive : (operation & SharedLock) != 0 ? LockKind.Shared : LockKind.None;
            RegularFile.Of(lease.File).Handle.Lock(FileLocks.WholeFile, FileLocks.WholeFile + 1, kind);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LockFileRegion")]
    public static int LockFileRegion(nint descriptor, long offset, long length, short type)
    {
        try
        {
            ArgumentOutOfRangeException.ThrowIfNegative(offset | length);
            using FileLease lease = Lease(descriptor);
            LockKind kind = type switch { ReadRangeLock => LockKind.Shared, WriteRangeLock => LockKind.Exclusive, _ => LockKind.None };
            RegularFile.Of(lease.File).Handle.Lock(offset, length == 0 || length > long.MaxValue - offset ? long.MaxValue : offset + length, kind);
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CopyFile")]
    public static int CopyFile(nint source, nint target, long sourceLength)
    {
        try
        {
            using FileLease from = Lease(source);
            using FileLease to = Lease(target);
            RegularFile.Of(from.File).CopyTo(RegularFile.Of(to.File));
            return 0;
        }
        catch (Exception error) { return Errno.Set(error); }
    }
}
