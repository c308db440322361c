namespace CosmosKernel.Processes;

/// <summary>A general protection fault does not say what was wrong, so this looks at the instruction: Intel SDM volume 2, appendix A.</summary>
internal static class FaultingInstruction
{
    private const byte OperandSizePrefix = 0x66;
    private const byte TwoByteEscape = 0x0F;

    private static ReadOnlySpan<byte> LegacyPrefixes => [0x26, 0x2E, 0x36, 0x3E, 0x64, 0x65, OperandSizePrefix, 0x67, 0xF0, 0xF2, 0xF3];

    public static string Describe(ReadOnlySpan<byte> instruction, ushort dx)
    {
        int prefixes = 0;
        while (prefixes < instruction.Length && (LegacyPrefixes.Contains(instruction[prefixes]) || instruction[prefixes] is >= 0x40 and <= 0x4F))
        {
            prefixes++;
        }

        int wordSize = instruction[..prefixes].Contains(OperandSizePrefix) ? sizeof(ushort) : sizeof(uint);
        return instruction[prefixes..] switch
        {
            // IN and OUT with the port in the instruction or in DX, and their string forms. The opcode's low bit tells bytes from words.
            [>= 0xE4 and <= 0xE7 and var opcode, var port, ..] => DescribePorts(port, (opcode & 1) == 0 ? 1 : wordSize),
            [((>= 0xEC and <= 0xEF) or (>= 0x6C and <= 0x6F)) and var opcode, ..] => DescribePorts(dx, (opcode & 1) == 0 ? 1 : wordSize),

            // HLT, CLI, STI and the software interrupts; then descriptor tables, caches, control registers, MSRs and returns to ring 3.
            [0xF4 or 0xFA or 0xFB or 0xCC or 0xCD, ..] or [TwoByteEscape, <= 0x01 or (>= 0x06 and <= 0x09) or (>= 0x20 and <= 0x23) or (>= 0x30 and <= 0x35), ..] =>
                "privileged instruction",
            _ => "general protection fault",
        };
    }

    private static string DescribePorts(int first, int count) =>
        count == 1 ? $"denied I/O port 0x{first:x2}" : $"denied I/O ports 0x{first:x2}-0x{first + count - 1:x2}";
}
