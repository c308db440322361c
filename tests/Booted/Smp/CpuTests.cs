namespace CosmosKernel.Tests.Booted.Smp;

/// <summary>The variables BOOTS and STRESS_SECONDS turn two of these into soak tests.</summary>
public class CpuTests
{
    [Theory]
    [InlineData(1, "1 CPU online")]
    [InlineData(2, "2 CPUs online")]
    [InlineData(8, "8 CPUs online")]
    public void Every_CPU_starts_and_stands_stress(int cpus, string summary)
    {
        Machine machine = SharedMachines.Get(new() { Cpus = cpus });
        Assert.Equal(summary, machine.LastLine("cpus"));
        Assert.Equal("stress: ok", machine.LastLine("stress 0.5"));
        Assert.All(machine.Rows("cpus"), cpu => Assert.NotEqual("0", cpu["SWITCHES"]));
    }

    [Fact]
    public void Four_CPUs_stand_long_stress()
    {
        int seconds = Setting("STRESS_SECONDS");
        string report = SharedMachines.Get(new() { Cpus = 4 }).Run($"guard --start; stress {seconds}; guard --stop", Patience.Limit + TimeSpan.FromSeconds(seconds));
        TestContext.Current.TestOutputHelper.WriteLine(report);
        Assert.Contains("\nstress: ok\n", report);
    }

    [Fact]
    public void Four_CPUs_boot_time_after_time()
    {
        for (int boot = 1; boot <= Setting("BOOTS"); boot++)
        {
            using var machine = Machine.Boot(new() { Cpus = 4 });
            Assert.Equal((boot, "4 CPUs online"), (boot, machine.LastLine("cpus")));
        }
    }

    [Fact]
    public void Bochs_runs_two_CPUs_in_x2APIC_mode()
    {
        using var machine = Machine.Boot(new() { Emulator = Emulator.Bochs, MemoryMB = 64, Extra = ["cpu: model=corei7_haswell_4770"] });
        Assert.Equal(["x2APIC", "x2APIC"], machine.Rows("cpus").Select(cpu => cpu["MODE"]));
        Assert.Equal("line 4 now interrupts CPU 1", machine.Run("irq 4 1"));
        Assert.Equal("stress: ok", machine.LastLine("stress 0.1"));
    }

    [Fact]
    public void Sparse_ids_start_and_disabled_entries_and_a_CPU_that_never_answers_are_left_out()
    {
        // A second MADT adds an enabled CPU with APIC id 77, which the machine lacks. QEMU fills in the checksum.
        byte[] madt = [.. "APIC"u8, 52, .. new byte[39], 0, 8, 77, 77, 1, 0, 0, 0];
        string table = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(table, madt);
            using var machine = Machine.Boot(new() { Topology = "5,sockets=3,cores=3,maxcpus=9", Extra = ["-acpitable", $"file={table}"] });
            Assert.Equal(["0", "1", "2", "4", "5"], machine.Rows("cpus").Select(cpu => cpu["APIC ID"]));
            Assert.Single(machine.Run("dmesg").Split('\n'), line => line.Contains("did not start", StringComparison.Ordinal));
            Assert.Contains("the CPU with APIC id 77 did not start, and is left out", machine.Run("dmesg"));

            machine.Run("irq 4 4");
            Assert.Equal("stress: ok", machine.LastLine("stress 0"));
            Assert.NotEqual("0", machine.Rows("irq").Single(row => row["LINE"] == "4")["CPU4"]);
        }
        finally
        {
            File.Delete(table);
        }
    }

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1");
}
