using System.Text.RegularExpressions;
using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Machine;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;
using CosmosKernel.Runtime.Threading;

namespace CosmosKernel.Tests.Host.Nucleus;

public unsafe partial class AssemblyLayoutTests
{
    [Fact]
    public void The_assembly_and_the_nucleus_agree_on_every_constant()
    {
        Cpu cpu;
        var thread = new NucleusThread { UpcallPending = true };
        ThreadBlock block;
        static ulong Offset(void* whole, void* part) => (ulong)part - (ulong)whole;
        Dictionary<string, ulong> expected = new()
        {
            ["KERNEL_BASE"] = KernelSpace.ImageBase,
            ["DIRECT_MAP_BASE"] = DirectMap.Base,
            ["KERNEL_CODE"] = Selectors.KernelCode,
            ["KERNEL_DATA"] = Selectors.KernelData,
            ["USER_DATA"] = Selectors.UserData,
            ["USER_CODE"] = Selectors.UserCode,
            ["CPU_SELF"] = Offset(&cpu, &cpu.Self),
            ["CPU_CURRENT_THREAD"] = Offset(&cpu, &cpu.Current),
            ["CPU_NUCLEUS_STACK_TOP"] = Offset(&cpu, &cpu.NucleusStackTop),
            ["CPU_CALLER_STACK_POINTER"] = Offset(&cpu, &cpu.CallerStackPointer),
            ["CPU_INTERRUPTS_OFF_SINCE"] = Offset(&cpu, &cpu.InterruptsOffSince),
            ["CPU_LONGEST_INTERRUPTS_OFF"] = Offset(&cpu, &cpu.LongestInterruptsOff),
            ["THREAD_UPCALL_PENDING"] = (ulong)new ReadOnlySpan<byte>(&thread, sizeof(NucleusThread)).IndexOf((byte)1),
            ["NUCLEUS_STACK_SIZE"] = NucleusThread.NucleusStackSize,
            ["FIRST_SERVICE_CALL"] = (ulong)CosmosKernel.Abi.ServiceCall.Open,
            ["VECTOR_UPCALL"] = Vectors.Upcall,
            ["TRAP_STUB_SIZE"] = DescriptorTables.TrapStubSize,
            ["THREAD_BLOCK_PLUG_DEPTH"] = Offset(&block, &block.PlugDepth),
            ["THREAD_BLOCK_URGENT_DEPTH"] = Offset(&block, &block.Urgency.Depth),
            ["THREAD_BLOCK_WAS_RAISED"] = Offset(&block, &block.Urgency.WasRaised),
            ["CALL_END_URGENCY"] = (ulong)NucleusCall.EndUrgency,
            ["CMOS_INDEX_PORT"] = CmosAccess.IndexPort,
            ["CMOS_DATA_PORT"] = CmosAccess.DataPort,
        };

        using var header = new StreamReader(typeof(AssemblyLayoutTests).Assembly.GetManifestResourceStream("layout.h"));
        Assert.Equal(expected, Definition().Matches(header.ReadToEnd()).ToDictionary(
            match => match.Groups[1].Value, match => Convert.ToUInt64(match.Groups[3].Value, match.Groups[2].Success ? 16 : 10)));
    }

    [GeneratedRegex(@"#define (\w+) (0x)?(\w+)")]
    private static partial Regex Definition();
}
