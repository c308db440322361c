using CosmosKernel.Acpi;
using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Tests.Kernel.Smp;

namespace CosmosKernel.Tests.Kernel.Devices;

internal static class DriverChecks
{
    private const int PciCommandRegister = 4, BusMaster = 4;

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ADriverThatThrowsIsLeftOutAndAnotherGetsItsDevice()
    {
        PciDevice lost = null;
        Bench.AddPci("faulty", slot: 0xB, device =>
        {
            lost = device;
            device.AllocateDma(100);
            device.GetInterrupt().Attach(() => { });
            device.Offer(new Version(1, 0));
            throw new IOException("no luck");
        });
        PciFunction function = Bench.Function(0xB);
        Expect.Contains("faulty 00:0b.0: left out: no luck", KernelLog.Read());
        Expect.Equal((null, 0), (function.DriverName, function.Read16(PciCommandRegister) & BusMaster));
        Expect.True(!Statistics.Interrupts.Any(record => record.Name.Text.SequenceEqual("faulty"u8)));
        Expect.Throws<InvalidOperationException>(() => lost.AllocateDma(100));

        Bench.AddPci("sound", slot: 0xB, device => device.Offer(new Version(2, 0)));
        Bench.AddPci("late", slot: 0xB, device => device.Offer(new Version(3, 0)));
        Expect.Equal(("sound", new Version(2, 0)), (function.DriverName, DeviceManager.Find<Version>().Single()));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ALinkedDriverMayThrowAnywhere()
    {
        Expect.Contains("unmade: left out: in the constructor", KernelLog.Read());
        Expect.Contains("undecided 00:0d.0: left out: in the probe", KernelLog.Read());
        Expect.Equal("ide", DeviceManager.PciFunctions.Single(function => function.Class == 1).DriverName);
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AccessOutsideARangeIsRefused()
    {
        PciDevice device = Bench.TakePci("bounds", slot: 0xD);
        MemoryRange dma = device.AllocateDma(100, addressBits: 24);
        PortRange ports = device.ClaimPorts(0x80, 1);
        Expect.Throws<ArgumentOutOfRangeException>(() => dma.Read32(97));
        Expect.Throws<ArgumentOutOfRangeException>(() => dma.Slice(8, 4).Write8(-1, 0));
        Expect.Throws<ArgumentOutOfRangeException>(() => default(MemoryRange).Read8(0));
        Expect.Throws<ArgumentOutOfRangeException>(() => ports.Read8(1));
        Expect.Throws<ArgumentOutOfRangeException>(() => device.Function.Read32(2));
        Expect.Throws<InsufficientMemoryException>(() => device.AllocateDma(8192, addressBits: 12));
        Expect.Contains("the kernel's RAM", Expect.Throws<ArgumentException>(() => device.MapMemory(dma.PhysicalAddress, 4)).Message);
        Expect.Contains("BAR 3", Expect.Throws<InvalidOperationException>(() => device.MapBar(3)).Message);
        Expect.Contains("BAR 0", Expect.Throws<InvalidOperationException>(() => device.GetPortBar(0)).Message);
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AnAcpiDriverGetsItsPortsAndItsInterrupt()
    {
        const int InterruptEnable = 1, WhenReadyToSend = 2;
        DeviceManager.Add("COM2", new SecondSerialPort());
        AcpiDevice device = DeviceManager.Find<AcpiDevice>().Single();
        PortRange ports = device.GetPorts();
        Expect.Equal((0x2F8, 8), (ports.First, ports.Count));
        Expect.Equal(MachineAcpi.Firmware.Find(device.Node.ToString()), device.Node);
        Expect.Throws<InvalidOperationException>(() => device.GetMemory());

        using var woken = new ManualResetEventSlim();
        Interrupt interrupt = device.GetInterrupt();
        interrupt.Attach(new Silencer(ports.Slice(InterruptEnable, 1)), woken.Set);
        ports.Write8(InterruptEnable, WhenReadyToSend);
        Crew.Await(() => woken.IsSet, "the port's interrupt");
        interrupt.Detach();
        Expect.Equal(0, ports.Read8(InterruptEnable));
    }

    [Check]
    public static void AKeyboardTypesIntoTheConsole()
    {
        const int Shift = 0x2A, A = 0x1E, Up = 0xE048;
        var keyboard = new Keyboard();
        Bench.AddLegacy("keys", device => device.Offer(keyboard));
        foreach ((int key, bool isDown) in ((int, bool)[])[(Shift, true), (A, true), (A, false), (Shift, false), (Up, true), (Up, false)])
        {
            keyboard.Report(key, isDown);
        }

        Expect.Equal(('A', ConsoleKey.UpArrow), (Console.ReadKey(intercept: true).KeyChar, Console.ReadKey(intercept: true).Key));
    }

    /// <summary>A booted test then turns the machine off.</summary>
    [Check]
    public static void ALegacyDriverIsNotStoppedWhileTheMachineRuns()
    {
        int stops = 0;
        foreach (string name in (string[])["first", "second"])
        {
            Bench.AddLegacy(name, device => device.Stopping += () =>
            {
                stops++;
                Console.WriteLine($"stopping {name}");
                throw new IOException("it will not");
            });
        }

        Expect.Equal(0, stops);
    }

    private readonly struct Silencer(PortRange interruptEnable) : IInterruptRoutine<Silencer>
    {
        private readonly PortRange _interruptEnable = interruptEnable;

        public static bool Prologue(ref Silencer self)
        {
            self._interruptEnable.Write8(0, 0);
            return true;
        }
    }

    private sealed class SecondSerialPort() : AcpiDriver("PNP0501")
    {
        protected override bool Probe(AcpiNode node) => node.Child("_UID").Evaluate().AsInteger() == 2;

        protected override void Start(AcpiDevice device) => device.Offer(device);
    }

    [Driver("unmade")]
    private sealed class Unmade : LegacyDriver
    {
        public Unmade() => throw new InvalidOperationException("in the constructor");

        protected override void Start(Device device) => throw new InvalidOperationException("It was never made.");
    }

    [Driver("undecided")]
    private sealed class Undecided : PciDriver
    {
        protected override bool Probe(PciFunction function) =>
            $"{function}" == "00:0d.0" ? throw new InvalidOperationException("in the probe") : false;

        protected override void Start(PciDevice device) => throw new InvalidOperationException("It wants no device.");
    }
}
