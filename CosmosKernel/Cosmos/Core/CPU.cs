using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using CosmosKernel.Core;

namespace Cosmos.Core;

public partial class CPU
{
    /// <summary>What the kernel has asked for. Interrupts stay on, since the scheduler and the collector need them.</summary>
    public static bool mInterruptsEnabled = true;

    internal const int Megabyte = 1 << 20;

    private const uint HighestExtendedLeaf = 0x8000_0000;
    private const uint FirstBrandLeaf = 0x8000_0002;
    private const int BrandLeafCount = 3;
    private const int MeasuringMilliseconds = 50;

    private static long s_cycleSpeed;

    /// <summary>In megabytes.</summary>
    public static uint GetAmountOfRAM() => (uint)((Statistics.Memory.Total + Megabyte - 1) / Megabyte);

    /// <summary>The bytes in use outside the managed heap. It is no address.</summary>
    public static uint GetEndOfKernel() => (uint)Math.Max(GCImplementation.GetUsedRAM() - GC.GetTotalMemory(forceFullCollection: false), 0);

    public static string GetCPUVendorName()
    {
        (_, int ebx, int ecx, int edx) = X86Base.CpuId(0, 0);
        return Text([ebx, edx, ecx]);
    }

    public static string GetCPUBrandString()
    {
        List<int> words = [];
        for (uint leaf = FirstBrandLeaf; leaf < FirstBrandLeaf + BrandLeafCount && leaf <= (uint)X86Base.CpuId(unchecked((int)HighestExtendedLeaf), 0).Eax; leaf++)
        {
            (int eax, int ebx, int ecx, int edx) = X86Base.CpuId((int)leaf, 0);
            words.AddRange(eax, ebx, ecx, edx);
        }

        return Text([.. words]);
    }

    /// <summary>The cycles of the time-stamp counter since the machine was reset.</summary>
    public static ulong GetCPUUptime() => ReadTimestampCounter();

    /// <summary>The cycles of the time-stamp counter in a second, as measured by the first call.</summary>
    public static long GetCPUCycleSpeed()
    {
        if (s_cycleSpeed == 0)
        {
            (long start, ulong cycles) = (Stopwatch.GetTimestamp(), ReadTimestampCounter());
            Thread.Sleep(MeasuringMilliseconds);
            s_cycleSpeed = (long)((ReadTimestampCounter() - cycles) / Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return s_cycleSpeed;
    }

    /// <summary>In hertz. If the name gives none, this is the measured speed.</summary>
    public static long EstimateCPUSpeedFromName(string s) =>
        s.IndexOf("GHz", StringComparison.Ordinal) is > 0 and int end && double.TryParse(s[..end].TrimEnd().Split(' ', '@')[^1], out double gigahertz)
            ? (long)Math.Round(gigahertz * 1e9)
            : GetCPUCycleSpeed();

    public static int CanReadCPUID() => X86Base.IsSupported ? 1 : 0;

    public static void ReadCPUID(uint type, ref int eax, ref int ebx, ref int ecx, ref int edx) => (eax, ebx, ecx, edx) = X86Base.CpuId((int)type, 0);

    /// <summary>Rests for a millisecond, as if until the next interrupt; for good, if interrupts have been disabled.</summary>
    public static void Halt() => Thread.Sleep(mInterruptsEnabled ? 1 : Timeout.Infinite);

    public static void Reboot() => System.Power.Reboot();

    public static void EnableInterrupts() => mInterruptsEnabled = true;

    public static bool DisableInterrupts() => Interlocked.Exchange(ref mInterruptsEnabled, false);

    private static string Text(ReadOnlySpan<int> words) => Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words)).Trim('\0', ' ');

    [LibraryImport(NucleusGate.Library, EntryPoint = "read_tsc")]
    [SuppressGCTransition]
    private static partial ulong ReadTimestampCounter();
}
