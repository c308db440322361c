namespace CosmosKernel.Tests.Booted.Boot;

/// <summary>A machine that cannot run the kernel says which setting to change, on the screen and on COM1.</summary>
public class AdviceTests
{
    [Fact]
    public void A_32_bit_guest() => ExpectInTextMode(new() { CpuModel = "qemu32", MemoryMB = 64, Cpus = 1 }, "Other/Unknown (64-bit)");

    [Fact]
    public void A_32_bit_guest_with_UEFI()
    {
        const string Firmware = "/usr/share/OVMF/OVMF32_CODE_4M.secboot.fd", Variables = "/usr/share/OVMF/OVMF32_VARS_4M.fd";
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The 32-bit firmware is Debian's package ovmf-ia32.");
        using var machine = Machine.Start(new()
        {
            Chipset = "q35,smm=on",
            CpuModel = "qemu32,+nx",
            Cpus = 1,
            Extra = ["-drive", $"if=pflash,format=raw,readonly=on,file={Firmware}", "-drive", $"if=pflash,format=raw,snapshot=on,file={Variables}"],
        });

        // The firmware's console is both the screen and COM1.
        machine.WaitFor("Other/Unknown (64-bit)");
        machine.TakeScreenshot().Save("advice-uefi32");
    }

    [Fact]
    public void Too_little_RAM_to_load_the_kernel() => ExpectInTextMode(new() { MemoryMB = 4 }, "memory to 64 MB");

    [Fact]
    public void Too_little_RAM_to_run_it() => ExpectFromKernel(new() { MemoryMB = 20 }, "memory to 64 MB");

    [Fact]
    public void No_ACPI_tables_and_so_no_IO_APIC() => ExpectFromKernel(new() { Chipset = "pc,acpi=off" }, "I/O APIC");

    private static void ExpectFromKernel(MachineSpec spec, string advice)
    {
        using var machine = Machine.Start(spec);
        machine.WaitFor(advice);
        machine.WaitForScreen(advice);
    }

    private static void ExpectInTextMode(MachineSpec spec, string advice)
    {
        const int TextMemory = 0xB8000, Cells = 80 * 25;
        using var machine = Machine.Start(spec);
        string Screen() => string.Concat(machine.Qemu.Monitor($"xp /{Cells}hx {TextMemory}").Split(" 0x").Skip(1).Select(cell => (char)Convert.ToByte(cell[2..4], 16)));

        machine.WaitFor(advice);
        machine.Wait($"'{advice}' on the screen", () => Screen().Contains(advice, StringComparison.Ordinal));
    }
}
