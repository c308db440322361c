using CosmosKernel.Processes;

namespace CosmosKernel.Tests.Host.Processes;

public class FaultingInstructionTests
{
    [Theory]
    [InlineData("E470", "denied I/O port 0x70")] // in al, 0x70
    [InlineData("66E770", "denied I/O ports 0x70-0x71")] // out 0x70, ax
    [InlineData("ED", "denied I/O ports 0x3f8-0x3fb")] // in eax, dx
    [InlineData("F3666F", "denied I/O ports 0x3f8-0x3f9")] // rep outsw
    [InlineData("F4", "privileged instruction")] // hlt
    [InlineData("440F22C0", "privileged instruction")] // mov cr8, rax
    [InlineData("0F2800", "general protection fault")] // movaps xmm0, [rax]
    [InlineData("E4", "general protection fault")]
    [InlineData("", "general protection fault")]
    public void The_instruction_tells_what_was_denied(string bytes, string description) =>
        Assert.Equal(description, FaultingInstruction.Describe(Convert.FromHexString(bytes), dx: 0x3F8));
}
