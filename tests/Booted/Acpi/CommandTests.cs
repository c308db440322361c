namespace CosmosKernel.Tests.Booted.Acpi;

public class CommandTests
{
    [Theory]
    [InlineData("acpi tables", @"\nAPIC .* CPUs 2, I/O APICs 1")]
    [InlineData("acpi", @"\nDSDT +0x[0-9A-F]{8} +\d+ +1 +BOCHS")]
    [InlineData("acpi tree", @"^\\ +Scope\n(.*\n)* {4}PCI0 +Device\n {6}_HID +Integer +0x30AD041 PNP0A03\n")]
    [InlineData(@"acpi tree \_sb_.lnka", @"^\\_SB_\.LNKA +Device\n(.*\n)*  _SRS +Method +1 argument$")]
    [InlineData("acpi devices", @"\.COM1 +PNP0501 +present +serial port +ports 3F8-3FF, IRQ 4\n")]
    [InlineData(@"acpi eval \_S5", @"^Package \(4\) \{ 0x0, 0x0, 0x0, 0x0 \}$")]
    [InlineData(@"acpi eval \_SB.HPET._CRS", @"\}\nmemory FED00000-FED003FF$")]
    [InlineData(@"acpi eval \_SB.IQST 0x80", "^0x9$")]
    [InlineData("acpi eval _osi 'Windows 2009'", "^0xFFFFFFFF$")]
    [InlineData("acpi eval _osi", @"^acpi: \\_OSI takes 1 argument, not 0$")]
    [InlineData("acpi eval _s5 1", @"^acpi: \\_S5_ takes 0 arguments, not 1$")]
    [InlineData("acpi eval _osi 12x", "^acpi: '12x' is not a 64-bit number")]
    [InlineData("acpi eval", "^acpi: eval needs a path")]
    [InlineData(@"acpi tree \NONE", @"^acpi: \\NONE does not exist$")]
    [InlineData("acpi tree /disk0", "^acpi: '/disk0' is not an ACPI path")]
    [InlineData("acpi list", "^acpi: 'list' is not one of tables, tree, devices, eval")]
    [InlineData("pci", @"\n00:01\.3 +8086:7113 +A +9 +Bridge: Intel PIIX4 power management\n")]
    [InlineData("run --ports 0x604 hello", "0x604 belongs to the kernel's ACPI driver")]
    [InlineData("run --ports 0xb2 hello", "0xb2 belongs to the kernel's ACPI driver")]
    [InlineData("run --ports 0xafe3 hello", "0xafe3 belongs to the kernel's ACPI driver")]
    [InlineData("run --ports 0x70-0x71 hello", "^Hello")]
    public void A_command_answers(string command, string pattern) => Assert.Matches(pattern, SharedMachines.Get().Run(command));
}
