using System.Diagnostics;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;

namespace CosmosKernel.Tests.Probe;

/// <summary>Looks for anything of another process or of the kernel.</summary>
internal static unsafe class Isolation
{
    /// <summary>Leaves the pages dirty for the next run.</summary>
    public static void CountDirtyBytes()
    {
        const int Length = 16 << 20;
        var fresh = new Span<byte>(Raw.Allocate(Length), Length);
        Console.WriteLine($"{Length - fresh.Count((byte)0)} dirty");
        fresh.Fill(0xA5);
    }

    /// <summary>Changes a constant of its own image, which the next run must not see.</summary>
    public static void PatchOwnImage()
    {
        const int PaddingOfElfHeader = 15;
        byte* image = (byte*)ProgramLayout.Start;
        byte before = image[PaddingOfElfHeader];
        Raw.Call(NucleusCall.ProtectMemory, (long)image, Limits.PageSize, (long)MemoryAccess.ReadWrite);
        Volatile.Write(ref image[PaddingOfElfHeader], 1);
        Console.WriteLine($"{before} became {Volatile.Read(ref image[PaddingOfElfHeader])}");
    }

    /// <summary>Sets the rounding of SSE and of the x87, and reads both back while others have the CPU in between.</summary>
    public static void KeepRoundingMode(int mode)
    {
        const long DefaultMxcsr = 0x1F80, DefaultControl = 0x037F, MxcsrFlags = 0x3F;
        const int MxcsrShift = 13, ControlShift = 10, High = 32;

        // push rdi; ldmxcsr [rsp]; fldcw [rsp+4]; pop rax
        delegate* unmanaged<long, long> set = MachineCode.Load(Convert.FromHexString("570FAE1424D96C240458"));

        // push 0; stmxcsr [rsp]; fnstcw [rsp+4]; pop rax
        delegate* unmanaged<long, long> get = MachineCode.Load(Convert.FromHexString("6A000FAE1C24D97C240458"));

        long initial = DefaultMxcsr | (DefaultControl << High);
        long wanted = initial | ((long)mode << MxcsrShift) | ((long)mode << (High + ControlShift));
        Raw.MoveTo(0);
        bool isKept = (get(0) & ~MxcsrFlags) == initial;
        set(wanted);
        for (long end = Stopwatch.GetTimestamp() + (Stopwatch.Frequency / 2), round = 0; Stopwatch.GetTimestamp() < end; round++)
        {
            isKept &= (get(0) & ~MxcsrFlags) == wanted;
            _ = round % 1000 == 0 && Thread.Yield();
        }

        set(initial);
        Console.Error.WriteLine(isKept ? "kept" : "changed");
    }

    /// <summary>Every other argument is right, so only the pointer can be why a call fails. Prints the calls that do not.</summary>
    public static void PassForeignPointers()
    {
        const int Length = 64;
        byte* pages = Raw.Allocate(2 * Limits.PageSize);
        long hidden = (long)pages + Limits.PageSize;
        Raw.Call(NucleusCall.ProtectMemory, hidden, Limits.PageSize, (long)MemoryAccess.None);
        using var file = File.OpenHandle("/tmp/pointers", FileMode.Create, FileAccess.ReadWrite, options: FileOptions.DeleteOnClose);
        RandomAccess.Write(file, new byte[Length], 0);
        long descriptor = file.DangerousGetHandle(), root = (long)pages;
        *pages = (byte)'/';

        (string Name, Func<long, long> Call)[] writers =
        [
            ("ReadProgramStatus", pointer => Raw.Call(NucleusCall.ReadProgramStatus, pointer)),
            ("ReadRandom", pointer => Raw.Call(NucleusCall.ReadRandom, pointer, Length)),
            ("Read", pointer => SystemCall.Raw(ServiceCall.Read, descriptor, pointer, Length, 0)),
            ("GetStatus", pointer => SystemCall.Raw(ServiceCall.GetStatus, descriptor, 0, 0, pointer)),
            ("ResolvePath", pointer => SystemCall.Raw(ServiceCall.ResolvePath, root, 1, pointer, Length)),
            ("GetVolume", pointer => SystemCall.Raw(ServiceCall.GetVolume, root, 1, pointer)),
            ("CreatePipe", pointer => SystemCall.Raw(ServiceCall.CreatePipe, pointer)),
        ];
        (string Name, Func<long, long> Call)[] readers =
        [
            ("Wait", pointer => Raw.Call(NucleusCall.Wait, pointer + 1, 1, 0)),
            ("SetThreadName", pointer => Raw.Call(NucleusCall.SetThreadName, 0, pointer, Length)),
            ("WriteLog", pointer => Raw.Call(NucleusCall.WriteLog, pointer, Length)),
            ("Write", pointer => SystemCall.Raw(ServiceCall.Write, descriptor, pointer, Length, 0)),
        ];

        // Each is odd, and the third begins in the program's own memory.
        long[] foreign = [Raw.KernelImage - 1 + Limits.PageSize, -1, hidden - 1, long.MinValue + 3, 7];
        long readOnly = (long)(delegate*<void>)&CountDirtyBytes;
        foreach ((string name, Func<long, long> call) in writers.Concat(readers))
        {
            Console.Write(call(root + Length - 1) < 0 ? $"{name} refuses a good pointer; " : "");
            foreach (long pointer in Array.Exists(writers, writer => writer.Name == name) ? [.. foreign, readOnly] : foreign)
            {
                Console.Write(call(pointer) >= 0 ? $"{name} takes {pointer:x}; " : "");
            }
        }

        foreach (NucleusCall call in Enum.GetValues<NucleusCall>()
            .Where(call => call is >= NucleusCall.MeasureLatency or NucleusCall.ReadStatistics))
        {
            Console.Write(Raw.Call(call) != (long)NucleusError.UnknownCall ? $"{call} is open to ring 3; " : "");
        }

        long[] kernelCalls =
            [.. (long[])Enum.GetValuesAsUnderlyingType<DriverCall>(), .. (long[])Enum.GetValuesAsUnderlyingType<ProcessCall>()];
        foreach (long call in kernelCalls)
        {
            const int NoSuchCall = -38;
            Console.Write(Raw.Call((NucleusCall)call) != NoSuchCall ? $"{call} is open to ring 3; " : "");
        }

        NucleusCall[] changes =
            [NucleusCall.ReleaseMemory, NucleusCall.CommitMemory, NucleusCall.DecommitMemory, NucleusCall.ProtectMemory];
        foreach (NucleusCall call in changes)
        {
            Console.Write(Raw.Call(call, Raw.KernelImage, Limits.PageSize) >= 0 ? $"{call} reaches the kernel; " : "");
        }

        Console.WriteLine("checked");
    }
}
