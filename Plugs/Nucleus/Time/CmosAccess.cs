using System.Runtime;
using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// The CMOS's two ports, if nobody else is using them, until this is disposed. Level ½. Another user selects a register and then reads it,
/// and would get a wrong one if the nucleus came between. The kernel's own accesses keep clear of this by <c>iso/Boot/Runtime/ports.S</c>.
/// </summary>
internal readonly unsafe ref struct CmosAccess
{
    public const ushort IndexPort = 0x70;
    public const ushort DataPort = 0x71;

    private readonly InterruptsOff _interrupts;

    private CmosAccess(bool isGrantedToProgram)
    {
        _interrupts = InterruptsOff.Begin();
        Volatile.Write(ref *Held(), true);
        Interlocked.MemoryBarrier();
        IsFree = !isGrantedToProgram && !Volatile.Read(ref *Selected());
    }

    /// <summary>Only then may the ports be used.</summary>
    public bool IsFree { get; }

    public static CmosAccess Begin() => new(IsGrantedToProgram());

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "cmos_read")]
    public static extern byte Read(CmosRegister register);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "cmos_write")]
    public static extern void Write(CmosRegister register, byte value);

    public void Dispose()
    {
        Volatile.Write(ref *Held(), false);
        _interrupts.Dispose();
    }

    private static bool IsGrantedToProgram()
    {
        for (Process* process = Guard.State.Processes.First; process != null; process = process->Next)
        {
            var ports = new Span<byte>(process->Ports, process->Ports == null ? 0 : IoPermissionBitmap.MaxSize);
            if (!new IoPermissionBitmap(ports).IsPortChecked(IndexPort))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "cmos_held_address")]
    private static extern bool* Held();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "cmos_selected_address")]
    private static extern bool* Selected();
}
