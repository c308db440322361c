using System.Runtime.InteropServices;

namespace CosmosKernel.Runtime.Text;

/// <summary><c>va_list</c>, for integers and pointers: System V ABI for x86-64, 3.5.7.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ArgumentList
{
    public const uint RegistersSize = 6 * sizeof(ulong);

    public uint RegisterOffset;
    public uint VectorOffset;
    public ulong* Stack;
    public byte* Registers;

    public ulong Next()
    {
        if (RegisterOffset >= RegistersSize)
        {
            return *Stack++;
        }

        RegisterOffset += sizeof(ulong);
        return *(ulong*)(Registers + RegisterOffset - sizeof(ulong));
    }
}
