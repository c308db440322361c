using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>How a process ended. It fits in one page.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct EndReport
{
    public const int MaxInstructionLength = 15;
    public const int MaxTextLength = 3584;

    public EndReason Reason;
    public int ExitCode;

    /// <summary>After a fault: the registers, and as much of the instruction as could be read.</summary>
    public RegisterFrame Registers;
    public int InstructionLength;
    public fixed byte Instruction[MaxInstructionLength];

    public int TextLength;
    public fixed byte Text[MaxTextLength];
}
