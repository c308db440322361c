using System.Runtime.InteropServices;

namespace CosmosKernel.Nucleus.Machine;

/// <summary>The operand of LGDT and LIDT: SDM volume 3, 2.4.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal unsafe struct TablePointer(void* table, int size)
{
    public ushort Limit = (ushort)(size - 1);
    public void* Base = table;
}
