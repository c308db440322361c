using System.Runtime.InteropServices;

namespace CosmosKernel.Nucleus.Machine;

[StructLayout(LayoutKind.Sequential)]
internal struct CpuidResult
{
    public uint Eax, Ebx, Ecx, Edx;
}
