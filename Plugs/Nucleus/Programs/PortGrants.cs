using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>Keeps each CPU's TSS in step with the ports of the process that it runs. IOPL is always 0, so the TSS alone decides. Level ½.</summary>
internal static unsafe class PortGrants
{
    private static long s_lastVersion;

    private static ulong StorageSize => Limits.RoundUpToPages(IoPermissionBitmap.MaxSize);

    /// <summary>Replaces a process's bitmap; an empty one allows nothing. When this returns, no CPU goes by the old one.</summary>
    public static bool Set(Process* process, ReadOnlySpan<byte> bitmap)
    {
        byte* old = process->Ports;
        if (old == null && bitmap.IsEmpty)
        {
            return true;
        }

        byte* ports = bitmap.IsEmpty ? null : (byte*)KernelSpace.Allocate(StorageSize);
        if (ports != null)
        {
            // The last byte given is the closing one, which has no ports and must be all ones, like everything after it.
            var stored = new Span<byte>(ports, IoPermissionBitmap.MaxSize);
            new IoPermissionBitmap(stored).CheckAllPorts();
            bitmap[..(Math.Min(bitmap.Length, stored.Length) - 1)].CopyTo(stored);
        }

        process->Ports = ports;
        process->PortsVersion = ++s_lastVersion;
        for (int index = 0; index < Cpus.Count; index++)
        {
            if (Cpus.At(index)->Current->Process == process)
            {
                Apply(Cpus.At(index), process);
            }
        }

        // An access that began under the old bitmap is over once its CPU has taken an interrupt.
        CrossCall.Barrier();
        if (old != null)
        {
            KernelSpace.Space->Release((ulong)old, StorageSize);
        }

        return ports != null || bitmap.IsEmpty;
    }

    /// <summary>A process with no ports costs one store, and one whose bitmap the TSS still holds, no more.</summary>
    public static void Apply(Cpu* cpu, Process* process)
    {
        if (process->Ports != null && cpu->PortsVersion != process->PortsVersion)
        {
            cpu->Tables.LoadPorts(process->Ports);
            cpu->PortsVersion = process->PortsVersion;
        }

        cpu->Tables.UsePorts(process->Ports != null);
    }
}
