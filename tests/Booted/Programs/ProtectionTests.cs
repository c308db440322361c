namespace CosmosKernel.Tests.Booted.Programs;

/// <summary>Each test also shows that the shell survives, since it ends at a prompt.</summary>
public abstract class ProtectionTests(string emulator)
{
    private protected Machine Machine => ProgramMachines.WithProbe(Enum.Parse<Emulator>(emulator));

    [Theory]
    [InlineData("probe read 8000000000", "denied read of kernel memory at 0x8000000000\n   at .*Faults.*Read")]
    [InlineData("probe write 8000000000", "denied write of kernel memory at 0x8000000000\n   at .*Faults.*Write")]
    [InlineData("probe write ffff800000100000", "denied write of kernel memory at 0xffff800000100000")]
    [InlineData("probe jump 8000001000", "denied execution of kernel memory at 0x8000001000")]
    [InlineData("probe write-code", "denied write at 0x4000")]
    [InlineData("probe run-data", "denied execution at 0x4")]
    [InlineData("probe overflow", "stack overflow\n   at .*Recurse")]
    [InlineData("probe code F4", "privileged instruction")] // hlt
    [InlineData("probe code FA", "privileged instruction")] // cli
    [InlineData("probe code 0F22D8", "privileged instruction")] // mov cr3, rax
    [InlineData("probe code 0F30", "privileged instruction")] // wrmsr
    [InlineData("probe code CD0E", "privileged instruction")] // int 14
    [InlineData("probe code 0F0B", "invalid instruction")] // ud2
    [InlineData("probe code 0F34", "(privileged|invalid) instruction")] // sysenter
    [InlineData("probe code 9C810C24000100009D6A1E5F0F05", "single-step trap")] // set TF, and go on to a system call
    [InlineData("probe code 48BC00000000000000806A1E", "general protection fault")] // push onto a stack that is no address
    [InlineData("probe in 8 80", "denied I/O port 0x80")]
    [InlineData("run --ports 0x80 probe in 8 81", "denied I/O port 0x81")]
    [InlineData("run --ports 0x77 probe in 16 77", "denied I/O ports 0x77-0x78")]
    [InlineData("run --ports 0x78-0x7a probe in 32 78", "denied I/O ports 0x78-0x7b")]
    [InlineData("run --ports 0xffff probe in 16 ffff", "denied I/O ports 0xffff-")]
    public void A_fault_ends_only_its_process(string line, string message) =>
        Assert.Matches($"(?s)^probe: {message}.*\n139$", Machine.RunWithStatus(line));

    [Theory]
    [InlineData("run --ports 0x77-0x78 probe in 16 77", "allowed")]
    [InlineData("run --ports 0xfffc-0xffff probe in 32 fffc", "allowed")]
    [InlineData("probe code 9C810C24003000009D9C582500300000", "0")] // try to raise IOPL, and read it back
    [InlineData("probe patch-image; probe patch-image", "0 became 1\n0 became 1")]
    [InlineData("probe pointers", "checked")]
    [InlineData("probe fresh-pages; probe fresh-pages", "0 dirty\n0 dirty")]
    public void What_is_allowed_works_and_shows_nothing_foreign(string line, string output) => Assert.Equal(output, Machine.Run(line));

    [Theory]
    [InlineData("probe memory", @"took \d+, then OutOfMemoryException")]
    [InlineData("probe threads", @"took \d+, then OutOfMemoryException")]
    [InlineData("probe handles", @"took \d{4,5}, then IOException")]
    public void A_limit_is_an_exception(string line, string output)
    {
        Assert.Matches($"^{output}$", Machine.Run(line));
        Assert.StartsWith("Hello", Machine.Run("hello"));
    }

    [Fact]
    public void Wild_arguments_harm_only_their_caller()
    {
        Assert.Matches(@"^\d+ calls; these ended their caller:", Machine.Run("probe wild 1"));
        Assert.DoesNotContain("probe", Machine.Run("ps"));
    }

    public sealed class InBochs() : ProtectionTests(nameof(Emulator.Bochs));

    public sealed class InQemu() : ProtectionTests(nameof(Emulator.Qemu))
    {
        [Fact]
        public void A_program_can_open_more_than_16384_files() =>
            Assert.InRange(int.Parse(Machine.Run("probe handles").Split(' ', ',')[1]), 16_384, 65_536);

        [Fact]
        public void Each_process_keeps_its_own_rounding_mode() =>
            Assert.Equal("kept\nkept\nkept", Machine.Run("probe rounding 1 | probe rounding 2 | probe rounding 3"));

        [Fact]
        public void Two_grants_stay_apart_on_four_cpus()
        {
            Machine machine = Machine;
            int holder = machine.StartJob("run --ports 0x78 probe hold-port 78", "holding");
            Assert.Matches($@"0x78 +process {holder} \(probe\)", machine.Run("ports"));
            Assert.StartsWith("own port allowed\nprobe: denied I/O port 0x78", machine.Run("run --ports 0x79 probe cross-port 79 78"));
            Assert.StartsWith("probe: denied I/O port 0x78", machine.Run("probe in 8 78"));
            Assert.Matches($@"(?m)^ *{holder} .* 0x78 ", machine.Run("ps"));
            Assert.Contains("probe: denied I/O port 0x78", machine.Run($"ports --revoke {holder}; wait"));
        }

        [Fact]
        public void A_program_that_multiplies_is_limited_and_can_be_ended()
        {
            Machine machine = Machine;
            machine.Enter("probe multiply");
            machine.WaitFor("refused: ");
            machine.Send("\x03");
            machine.WaitForPrompt();
            Assert.DoesNotContain("probe", machine.Run("ps"));
        }
    }
}
