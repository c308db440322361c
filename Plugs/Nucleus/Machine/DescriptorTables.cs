using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>One CPU's GDT, TSS and interrupt stacks, and the IDT that all CPUs share: SDM volume 3, 3.4.5 and 7.14.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct DescriptorTables
{
    public const int TrapStubSize = 16;

    private const int GdtEntries = 7;
    private const int StackSize = 8192;
    private const int StackAlignment = 16;
    private const ulong KernelCodeDescriptor = 0x0020_9B00_0000_0000;
    private const ulong KernelDataDescriptor = 0x0000_9300_0000_0000;
    private const ulong UserDataDescriptor = 0x0000_F300_0000_0000;
    private const ulong UserCodeDescriptor = 0x0020_FB00_0000_0000;
    private const ulong AvailableTaskType = 0x89;
    private const ulong InterruptGateType = 0x8E;

    private static GateTable s_idt;

    private fixed ulong _gdt[GdtEntries];
    private fixed byte _trapStack[StackSize];
    private fixed byte _nmiStack[StackSize];
    private fixed byte _abortStack[StackSize];
    private TaskStateSegment _task;
    private fixed byte _ports[IoPermissionBitmap.MaxSize];

    private enum InterruptStack : ulong
    {
        Trap = 1,
        Nmi = 2,
        Abort = 3,
    }

    public static void BuildIdt()
    {
        for (int vector = 0; vector < Vectors.Count; vector++)
        {
            ulong stub = Labels.TrapStubs() + (ulong)(vector * TrapStubSize);
            InterruptStack stack = vector switch
            {
                Vectors.Nmi => InterruptStack.Nmi,
                Vectors.DoubleFault or Vectors.MachineCheck => InterruptStack.Abort,
                _ => InterruptStack.Trap,
            };
            s_idt[2 * vector] = (stub & 0xFFFF) | (Selectors.KernelCode << 16) | ((ulong)stack << 32) | (InterruptGateType << 40) | (stub >> 16 << 48);
            s_idt[(2 * vector) + 1] = stub >> 32;
        }
    }

    /// <summary>Makes the running CPU use the tables of <paramref name="cpu"/>, and points GS at it.</summary>
    public static void Load(Cpu* cpu)
    {
        DescriptorTables* tables = &cpu->Tables;
        tables->_task.TrapStack = PrepareStack(tables->_trapStack, cpu);
        tables->_task.NmiStack = PrepareStack(tables->_nmiStack, cpu);
        tables->_task.AbortStack = PrepareStack(tables->_abortStack, cpu);
        tables->_task.BitmapOffset = TaskStateSegment.NoBitmap;

        ulong task = (ulong)&tables->_task;
        ulong limit = TaskStateSegment.HeaderSize + IoPermissionBitmap.MaxSize - 1;
        ulong* gdt = tables->_gdt;
        gdt[Selectors.KernelCode / sizeof(ulong)] = KernelCodeDescriptor;
        gdt[Selectors.KernelData / sizeof(ulong)] = KernelDataDescriptor;
        gdt[Selectors.UserData / sizeof(ulong)] = UserDataDescriptor;
        gdt[Selectors.UserCode / sizeof(ulong)] = UserCodeDescriptor;
        gdt[Selectors.Task / sizeof(ulong)] = limit | ((task & 0xFF_FFFF) << 16) | (AvailableTaskType << 40) | (task >> 24 << 56);
        gdt[(Selectors.Task / sizeof(ulong)) + 1] = task >> 32;

        var gdtPointer = new TablePointer(gdt, GdtEntries * sizeof(ulong));
        var idtPointer = new TablePointer(Unsafe.AsPointer(ref s_idt), sizeof(GateTable));
        Instructions.LoadDescriptorTables(&gdtPointer, &idtPointer, Selectors.Task);
        Instructions.WriteMsr(Msr.GsBase, (ulong)cpu);
    }

    /// <summary>Copies an I/O permission bitmap of the greatest size into the TSS.</summary>
    public void LoadPorts(byte* bitmap)
    {
        fixed (byte* ports = _ports)
        {
            NativeBytes.Move(ports, bitmap, IoPermissionBitmap.MaxSize);
        }
    }

    /// <summary>Lets ring 3 use the ports of the loaded bitmap, or none at all.</summary>
    public void UsePorts(bool allowed) => _task.BitmapOffset = allowed ? (ushort)TaskStateSegment.HeaderSize : TaskStateSegment.NoBitmap;

    // An unmaskable trap cannot trust GS, and finds its CPU in the word at the top of its stack.
    private static ulong PrepareStack(byte* stack, Cpu* cpu)
    {
        ulong top = ((ulong)stack + StackSize - StackAlignment) & ~(ulong)(StackAlignment - 1);
        *(Cpu**)top = cpu;
        return top;
    }

    [InlineArray(2 * Vectors.Count)]
    private struct GateTable
    {
        private ulong _first;
    }
}
