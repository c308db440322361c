using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using static CosmosKernel.Bcl.Native.SystemCall;

namespace CosmosKernel.Bcl.Native;

/// <summary>The functions of System.Native that take a descriptor.</summary>
internal static unsafe class DescriptorExports
{
    private const int CloseOnExec = 0x10;
    private const int FileLockBits = 3;
    private const short ReadRangeLock = 0;
    private const short WriteRangeLock = 1;

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Close")]
    public static int Close(nint descriptor) => (int)Make(ServiceCall.Close, descriptor);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Dup")]
    public static nint Duplicate(nint descriptor) => (nint)Make(ServiceCall.Duplicate, descriptor);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Read")]
    public static int Read(nint descriptor, byte* buffer, int count) => (int)Make(ServiceCall.Read, descriptor, (long)buffer, count, None);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Write")]
    public static int Write(nint descriptor, byte* bytes, int count) => (int)Make(ServiceCall.Write, descriptor, (long)bytes, count, None);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PRead")]
    public static int ReadAt(nint descriptor, byte* buffer, int count, long offset) =>
        (int)Make(ServiceCall.Read, descriptor, (long)buffer, count, offset);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PWrite")]
    public static int WriteAt(nint descriptor, byte* bytes, int count, long offset) =>
        (int)Make(ServiceCall.Write, descriptor, (long)bytes, count, offset);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PReadV")]
    public static long ReadScattered(nint descriptor, NativeVector* vectors, int count, long offset) =>
        Transfer(ServiceCall.Read, descriptor, new(vectors, count), offset);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_PWriteV")]
    public static long WriteGathered(nint descriptor, NativeVector* vectors, int count, long offset) =>
        Transfer(ServiceCall.Write, descriptor, new(vectors, count), offset);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LSeek")]
    public static long Seek(nint descriptor, long offset, SeekOrigin origin) => Make(ServiceCall.Seek, descriptor, offset, (long)origin);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FSync")]
    public static int Flush(nint descriptor) => (int)Make(ServiceCall.Flush, descriptor);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FTruncate")]
    public static int SetLength(nint descriptor, long length) => (int)Make(ServiceCall.SetLength, descriptor, length);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FAllocate")]
    public static int RequireRoom(nint descriptor, long offset, long length) =>
        (int)Make(ServiceCall.RequireRoom, descriptor, offset + length);

    /// <summary>The shared and exclusive bits of <c>flock</c> are the call's own values.</summary>
    [UnmanagedCallersOnly(EntryPoint = "SystemNative_FLock")]
    public static int LockFile(nint descriptor, int operation) =>
        (int)Make(ServiceCall.Lock, descriptor, None, 0, operation & FileLockBits);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_LockFileRegion")]
    public static int LockRange(nint descriptor, long offset, long length, short type) =>
        (int)Make(ServiceCall.Lock, descriptor, offset, length, type is ReadRangeLock or WriteRangeLock ? type + 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_CopyFile")]
    public static int CopyFile(nint source, nint target) => (int)Make(ServiceCall.CopyFile, source, target);

    [UnmanagedCallersOnly(EntryPoint = "SystemNative_Pipe")]
    public static int CreatePipe(int* descriptors, int flags)
    {
        if (Make(ServiceCall.CreatePipe, (long)descriptors) < 0)
        {
            return -1;
        }

        ApplyInheritance(descriptors[0], flags);
        ApplyInheritance(descriptors[1], flags);
        return 0;
    }

    /// <summary>A new descriptor stays with its process, while <c>open</c> and <c>pipe</c> must be asked for that.</summary>
    public static void ApplyInheritance(nint descriptor, int flags)
    {
        if (descriptor >= 0 && (flags & CloseOnExec) == 0)
        {
            SetOption(descriptor, DescriptorOption.Inheritable, 1);
        }
    }

    private static long Transfer(ServiceCall call, nint descriptor, ReadOnlySpan<NativeVector> vectors, long offset)
    {
        long total = 0;
        foreach (NativeVector vector in vectors)
        {
            long count = Make(call, descriptor, (long)vector.Start, (long)vector.Count, offset + total);
            if (count != (long)vector.Count)
            {
                return count < 0 ? count : total + count;
            }

            total += count;
        }

        return total;
    }
}
