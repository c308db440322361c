using System.Text;
using CosmosKernel.Abi;

namespace CosmosKernel.Processes;

/// <summary>Says what ended a process, and where.</summary>
internal static unsafe class EndDescription
{
    private const ulong Debug = 1;
    private const ulong InvalidOpcode = 6;
    private const ulong StackSegment = 12;
    private const ulong GeneralProtection = 13;
    private const ulong FloatingPoint = 16;
    private const ulong VectorFloatingPoint = 19;
    private const ulong PageWasWritten = 1 << 1;
    private const ulong PageWasFetched = 1 << 4;

    /// <summary>The first line says what; for a fault, a second says where.</summary>
    public static string Of(EndReport* report, Func<ulong, string?> nameOfFunction)
    {
        if (report->Reason == EndReason.Aborted)
        {
            string text = Encoding.UTF8.GetString(report->Text, report->TextLength).Trim();
            return text.Length == 0 ? "aborted" : text;
        }

        string what = report->Reason switch
        {
            EndReason.StackOverflow => "stack overflow",
            EndReason.NoMemoryForStack => "out of memory for a thread's stack",
            _ => DescribeFault(report->Registers, new ReadOnlySpan<byte>(report->Instruction, report->InstructionLength)),
        };
        ulong address = report->Registers.Rip;
        return nameOfFunction(address) is { } function ? $"{what}\n   at {function} (0x{address:x})" : $"{what}\n   at 0x{address:x}";
    }

    private static string DescribeFault(in RegisterFrame registers, ReadOnlySpan<byte> instruction) => registers.Vector switch
    {
        RegisterFrame.PageFault => DescribeAccess(registers.FaultAddress, registers.ErrorCode),
        GeneralProtection or StackSegment => FaultingInstruction.Describe(instruction, (ushort)registers.Rdx),
        RegisterFrame.DivideError => "division by zero or overflow",
        Debug => "single-step trap",
        InvalidOpcode => "invalid instruction",
        FloatingPoint or VectorFloatingPoint => "floating-point exception",
        _ => $"CPU exception {registers.Vector}",
    };

    private static string DescribeAccess(ulong address, ulong errorCode)
    {
        string access = (errorCode & PageWasFetched) != 0 ? "execution" : (errorCode & PageWasWritten) != 0 ? "write" : "read";
        return address < Limits.PageSize ? $"{access} through a null pointer"
            : ProgramLayout.Contains(address, 0) ? $"denied {access} at 0x{address:x}"
            : $"denied {access} of kernel memory at 0x{address:x}";
    }
}
