using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>The registers of an interrupted thread. The first fifteen are in the order of glibc's <c>gregs</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct RegisterFrame
{
    public const int GeneralRegisters = 15;
    public const ulong DivideError = 0;
    public const ulong PageFault = 14;

    /// <summary>Vectors from here up are interrupts and not faults.</summary>
    public const ulong FirstInterrupt = 32;

    public ulong R8, R9, R10, R11, R12, R13, R14, R15, Rdi, Rsi, Rbp, Rbx, Rdx, Rax, Rcx;
    public ulong FaultAddress, Vector, ErrorCode;
    public ulong Rip, Cs, Flags, Rsp, Ss;
}
