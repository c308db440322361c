namespace CosmosKernel.Runtime.Memory;

/// <summary>
/// Anonymous <c>mmap</c> and its family. Nothing is overcommitted: a range gets its RAM when it becomes accessible, and a refusal
/// then is what the GC turns into <see cref="OutOfMemoryException"/>.
/// </summary>
internal static unsafe class Mappings
{
    private const int ProtectRead = 1;
    private const int ProtectWrite = 2;
    private const int ProtectExecute = 4;
    private const int MapFixed = 0x10;
    private const int MapAnonymous = 0x20;
    private const int ManagedMapAnonymous = 0x10;
    private const int AdviseDontNeed = 4;
    private const long MapFailed = -1;

    /// <summary>Returns null on failure.</summary>
    public static byte* Allocate(ulong length, MemoryAccess access)
    {
        long start = Gate.Call(NucleusCall.ReserveMemory, (long)length);
        if (start >= 0 && access != MemoryAccess.None && Open((byte*)start, length, access) != 0)
        {
            Unmap((byte*)start, length);
            return null;
        }

        return start >= 0 ? (byte*)start : (byte*)Errno.FailWithNull(Errno.OutOfMemory);
    }

    [RuntimeExport("plug_munmap")]
    public static int Unmap(byte* start, ulong length) => Translate(Gate.Call(NucleusCall.ReleaseMemory, (long)start, (long)length));

    // Without background collection, the GC's tables end in mid-page, and .NET 10 never commits that page but uses it once the
    // heap reaches the top of its range. So a reservation's partial last page gets its RAM at once.
    private static byte* Reserve(ulong length)
    {
        byte* start = Allocate(length, MemoryAccess.None);
        ulong wholePages = Limits.RoundDownToPages(length);
        if (start != null && wholePages != length && Open(start + wholePages, Limits.PageSize, MemoryAccess.ReadWrite) != 0)
        {
            Unmap(start, length);
            return null;
        }

        return start;
    }

    // No page is ever writable and executable. The runtime asks for both only to fill a page of thunks that it then seals.
    private static MemoryAccess ToAccess(int protection) =>
        (protection & ProtectWrite) != 0 ? MemoryAccess.ReadWrite :
        (protection & ProtectExecute) != 0 ? MemoryAccess.ReadExecute :
        (protection & ProtectRead) != 0 ? MemoryAccess.Read : MemoryAccess.None;

    private static int Translate(long result) =>
        result >= 0 ? 0 : Errno.Fail(result == (long)NucleusError.OutOfMemory ? Errno.OutOfMemory : Errno.InvalidArgument);

    private static int Open(byte* start, ulong length, MemoryAccess access)
    {
        bool commits = access != MemoryAccess.None && !LoadedImage.Contains((ulong)start);
        long result = commits ? Reserves.CommitNative(start, length) : 0;
        bool isDone = result < 0 || (commits && access == MemoryAccess.ReadWrite);
        return Translate(isDone ? result : Gate.Call(NucleusCall.ProtectMemory, (long)start, (long)length, (long)access));
    }

    [RuntimeExport("plug_mmap64")]
    public static long Map(byte* start, ulong length, int protection, int flags)
    {
        if ((flags & MapAnonymous) == 0)
        {
            return Errno.Fail(Errno.NotSupported);
        }

        if ((flags & MapFixed) == 0)
        {
            byte* mapped = protection == 0 ? Reserve(length) : Allocate(length, ToAccess(protection));
            return mapped == null ? MapFailed : (long)mapped;
        }

        // Mapping over a range is how the GC gives its RAM back.
        Reserves.HeapShrank(length);
        bool emptied = Translate(Gate.Call(NucleusCall.DecommitMemory, (long)start, (long)length)) == 0;
        bool replaced = emptied && (protection == 0 || Protect(start, length, protection) == 0);
        return replaced ? (long)start : MapFailed;
    }

    [RuntimeExport("plug_mprotect")]
    public static int Protect(byte* start, ulong length, int protection)
    {
        MemoryAccess access = ToAccess(protection);
        bool isHeapGrowth = access == MemoryAccess.ReadWrite && !LoadedImage.Contains((ulong)start);
        return isHeapGrowth ? Translate(HeapCommits.Commit(start, length)) : Open(start, length, access);
    }

    // All advice but one may be ignored. That one promises zeros afterwards, and the runtime does without it.
    [RuntimeExport("plug_madvise")]
    public static int Advise(byte* start, ulong length, int advice) => advice == AdviseDontNeed ? Errno.Fail(Errno.InvalidArgument) : 0;

    [RuntimeExport("plug_SystemNative_MMap")]
    public static void* ManagedMap(byte* hint, ulong length, int protection, int flags) =>
        (flags & ManagedMapAnonymous) == 0 ? Errno.FailWithNull(Errno.NotSupported) : Allocate(length, ToAccess(protection));

    [RuntimeExport("plug_SystemNative_MProtect")]
    public static int ManagedProtect(byte* start, ulong length, int protection) => Open(start, length, ToAccess(protection));

    [RuntimeExport("plug_SystemNative_MUnmap")]
    public static int ManagedUnmap(byte* start, ulong length) => Unmap(start, length);
}
