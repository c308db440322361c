using System.Text.RegularExpressions;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Machines;

/// <summary>Each kind of machine reaches the prompt with all its CPUs and RAM, keeps a file, runs a program and powers off.</summary>
public sealed class MatrixTests : IDisposable
{
    private const int LeastMB = 64, LeastUefiMB = 128, MostMB = 8192, MostCpus = 8, MostForFirmwareMB = 12;

    private static readonly (string Chipset, string Cpu, int Cpus)[] BochsRows =
        [("i440fx, advopts=nohpet", "corei7_sandy_bridge_2600k", 2), ("i440bx", "trinity_apu", 1)];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("cosmos-");

    public MatrixTests() => DataDisk.EnsureExists(Disk);

    private static bool IsFull => Environment.GetEnvironmentVariable("MATRIX") == "full";

    private string Disk => Path.Combine(_folder.FullName, "disk0.img");

    /// <summary>Rows in which every value appears. With MATRIX=full, every combination, the number of CPUs going round.</summary>
    public static TheoryData<string, bool, int, int, string, string> Cells()
    {
        if (!IsFull)
        {
            return new()
            {
                { "pc", false, 1, LeastMB, "qemu64", "cd" },
                { "pc", false, 3, MostMB, "max", "ahci" },
                { "pc", true, 4, MostMB, "qemu64", "ide" },
                { "q35", false, MostCpus, LeastMB, "qemu64", "ahci" },
                { "q35", true, 2, LeastUefiMB, "max", "ahci" },
                { "pc", false, 1, LeastMB, "qemu64", "nvme" },
                { "q35", true, 2, MostMB, "max", "virtio-blk" },
            };
        }

        var cells =
            from chipset in (string[])["pc", "q35"]
            from storage in (string[])["ide", "ahci", "nvme", "virtio-blk", "cd"]
            where (chipset, storage) is not ("q35", "ide")
            from uefi in (bool[])[false, true]
            from memory in (int[])[uefi ? LeastUefiMB : LeastMB, MostMB]
            from cpu in (string[])["qemu64", "max"]
            select (chipset, uefi, memory, cpu, storage);
        static int Cpus(int row) => 1 + ((row + (row / MostCpus * 3)) % MostCpus);
        return [.. cells.Select((cell, row) => (cell.chipset, cell.uefi, Cpus(row), cell.memory, cell.cpu, cell.storage))];
    }

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Cells))]
    public void Qemu(string chipset, bool uefi, int cpus, int memoryMB, string cpu, string storage)
    {
        var spec = new MachineSpec { Chipset = chipset, Uefi = uefi, Cpus = cpus, MemoryMB = memoryMB, CpuModel = cpu };
        Exercise((chipset, storage) switch
        {
            (_, "cd") => spec with { Medium = BootMedium.CdAsPrimaryMaster },
            ("pc", "ahci") => spec with { Extra = Imitations.Ahci(Disk) },
            (_, "nvme" or "virtio-blk") => spec with { Extra = Storage.Controller.Of(storage).With(Disk).Extra },
            _ => spec with { Disks = [Disk] },
        });
    }

    [Fact]
    public void The_VirtualBox_imitation() => Exercise(Imitations.VirtualBox(Disk));

    public static TheoryData<bool> VMwareFirmware() => IsFull ? [false, true] : [false];

    public static TheoryData<string> UefiMedia() =>
        IsFull ? [nameof(BootMedium.Disk), nameof(BootMedium.UsbStick)] : [nameof(BootMedium.Disk)];

    /// <summary>VirtualBox's chipset and VMware's. The first CPU has an x2APIC, which QEMU lacks without acceleration.</summary>
    public static TheoryData<string, string, int> BochsMachines() => [.. BochsRows.Take(IsFull ? BochsRows.Length : 1)];

    [Theory]
    [MemberData(nameof(VMwareFirmware))]
    public void The_VMware_imitation(bool uefi) => Exercise(Imitations.VMware(Disk) with { Uefi = uefi });

    [Theory]
    [MemberData(nameof(UefiMedia))]
    public void The_image_written_to_a_UEFI_disk(string medium) =>
        Exercise(new() { Uefi = true, Medium = Enum.Parse<BootMedium>(medium), Disks = [Disk] });

    [Theory]
    [MemberData(nameof(BochsMachines))]
    public void Bochs(string chipset, string cpu, int cpus) => Exercise(new()
    {
        Emulator = Emulator.Bochs,
        Cpus = cpus,
        MemoryMB = LeastMB,
        Disks = [Disk],
        Extra = [$"pci: enabled=1, chipset={chipset}", $"cpu: model={cpu}"],
    });

    private void Exercise(MachineSpec spec)
    {
        bool hasDisk = spec.Medium != BootMedium.CdAsPrimaryMaster;
        string file = hasDisk ? "/disk0/note.txt" : "/tmp/note.txt", text = Guid.NewGuid().ToString();
        using (var machine = Machine.Boot(spec))
        {
            Assert.Matches($@"\n{spec.Cpus} CPUs? online$", machine.Run("cpus"));
            long megabytes = long.Parse(Regex.Match(machine.Run("mem -b"), @"Memory +(\d+)").Groups[1].Value) >> 20;
            Assert.InRange(megabytes, spec.MemoryMB - MostForFirmwareMB, spec.MemoryMB);

            Assert.Equal("", machine.Run($"echo {text} > {file}"));
            Assert.Equal(text, machine.Run($"cat {file}"));
            if (spec.Medium is BootMedium.Cd or BootMedium.CdAsPrimaryMaster)
            {
                Assert.Contains("kernel.bin", machine.Run("ls /cdrom/boot"));
            }

            // /bin lies on the boot medium, and there is no USB driver.
            Assert.StartsWith(spec.Medium == BootMedium.UsbStick ? "hello: no such command" : "Hello", machine.Run("hello"));
            if (spec.Emulator == Emulator.Qemu)
            {
                machine.WaitForScreen($"\n{text}\n");
            }

            machine.Enter("shutdown");
            machine.WaitForPowerOff();
        }

        if (hasDisk)
        {
            Assert.Equal(text, Tool.Run("mtype", ["-i", Disk, "::note.txt"]).Output.Trim());
        }
    }
}
