namespace CosmosKernel.Tests.Booted.Machines;

public class EntropyTests
{
    [Theory]
    [InlineData("max", "seeded by RDRAND")]
    [InlineData("qemu64", "seeded by the clock's jitter")]
    public void Plain_QEMU_can_make_keys(string cpu, string verdict) =>
        Assert.Contains($"random: {verdict}", SharedMachines.Get(new() { CpuModel = cpu }).Run("dmesg"));

    [Fact]
    public void Bochs_cannot_even_with_an_RDRAND()
    {
        using var machine = Machine.Boot(new()
        {
            Emulator = Emulator.Bochs,
            Cpus = 1,
            MemoryMB = 64,
            Extra = ["cpu: model=corei7_haswell_4770"],
        });
        Assert.Matches("RDRAND is not trusted\n.*no sound source", machine.Run("dmesg"));
        Assert.Contains("no sound source of randomness", machine.Run("cat /dev/random"));
    }
}
