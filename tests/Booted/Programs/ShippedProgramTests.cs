using System.Globalization;

namespace CosmosKernel.Tests.Booted.Programs;

public class ShippedProgramTests
{
    private static Machine Machine => SharedMachines.Get();

    [Theory]
    [InlineData("hello", "world")]
    [InlineData("/bin/hello a 'b  c' --help", "a b  c --help")]
    [InlineData("run hello you", "you")]
    public void Hello_runs_by_name_and_by_path(string line, string greeted) =>
        Assert.StartsWith($"Hello, {greeted}! This is process ", Machine.Run(line));

    [Fact]
    public void Primes_counts_on_every_cpu() =>
        Assert.Matches(@"^78498 primes up to 1000000, in [\d.]+ s on 2 CPUs$", Machine.Run("primes 1000000"));

    [Theory]
    [InlineData(nameof(Emulator.Qemu))]
    [InlineData(nameof(Emulator.Bochs))]
    public void Rtc_needs_its_ports(string emulator)
    {
        Machine machine = SharedMachines.Get(new() { Emulator = Enum.Parse<Emulator>(emulator) });
        Assert.StartsWith("rtc: denied I/O port 0x70\n   at ", machine.Run("rtc"));
        Assert.StartsWith("rtc: denied I/O port 0x71\n", machine.Run("run --ports 0x70 rtc"));
        var time = DateTime.ParseExact(machine.Run("run --ports 0x70-0x71 rtc"), "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        Assert.InRange(time, DateTime.UtcNow.AddDays(-1), DateTime.UtcNow.AddDays(1));
    }

    [Theory]
    [InlineData("run --ports 0x3f8 hello", "port 0x3f8 belongs to the kernel's COM1")]
    [InlineData("run --ports 0x60-0x70 hello", "port 0x60 belongs to the kernel's ")]
    [InlineData("run --ports 0x1f0 hello", "belongs to the kernel's ide driver")]
    [InlineData("run --ports 0xcfc hello", "belongs to the kernel's PCI")]
    [InlineData("run --ports 0x10000 hello", "'0x10000' is not a port")]
    [InlineData("run --ports 9-1 hello", "ends before it begins")]
    [InlineData("run nothing", "there is no program 'nothing'")]
    [InlineData("kill 99999", "there is no process 99999")]
    [InlineData("/bin", "directory")]
    public void A_wrong_request_is_refused_with_the_cause(string line, string cause) => Assert.Contains(cause, Machine.Run(line));

    [Fact]
    public void Snake_is_played_and_leaves_the_terminal_as_it_was()
    {
        Machine machine = Machine;
        machine.Enter("snake");
        machine.WaitForScreen("Q quits");
        machine.Send("q");
        machine.WaitForPrompt();
        Assert.Equal("after", machine.Run("echo after"));
        machine.WaitForScreen("echo after");
    }

    [Fact]
    public void The_workload_finishes() => Assert.Matches(@"^(\S+ [\d.]+ us\n){5}done$", Machine.Run("workload"));

    [Fact]
    public void A_program_runs_from_a_disk_and_other_files_are_refused()
    {
        byte[] hello = File.ReadAllBytes(Images.Program("hello"));
        byte[] overKernel = [.. hello];
        const int FirstSegmentAddress = 64 + 16;
        BitConverter.TryWriteBytes(overKernel.AsSpan(FirstSegmentAddress), 0x80_0000_0000L);
        (string Name, byte[] Bytes, string Answer)[] files =
        [
            ("greet", hello, "Hello, world!"),
            ("short", hello[..(hello.Length / 2)], "short: not a program: it is cut short"),
            ("windows", File.ReadAllBytes(typeof(Machine).Assembly.Location), "windows: not a program: it is a Windows executable"),
            ("linux", [.. hello[..7], 0, .. hello[8..]], "linux: not a program: it is for Linux"),
            ("over", overKernel, "lies over the kernel's addresses"),
        ];
        using var disk = new ScratchDisk();
        disk.AddPrograms([.. files.Select(file => (file.Name, file.Bytes))]);
        using var machine = Machine.Boot(new() { Disks = [disk.Path] });
        Assert.All(files, file => Assert.Contains(file.Answer, machine.Run(file.Name)));
        Assert.StartsWith("Hello", machine.Run(@"0:\bin\greet"));
    }
}
