using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi;

/// <summary>ACPI as an operating system uses it: brought up in order, and then asked for routes, events and power-off.</summary>
internal sealed class AcpiSystem
{
    private const ulong ApicMode = 1;
    private const ulong SoftOff = 5;

    private readonly FixedRegisters _registers;

    /// <summary>Loads and initializes the namespace. Events stay off until <see cref="AcpiEvents.Start"/>.</summary>
    public AcpiSystem(IAcpiHost host, IReadOnlyList<AcpiTable> tables)
    {
        Fadt = Fadt.From(tables) ?? throw new AcpiException("the firmware has no FADT");
        _registers = new FixedRegisters(host, Fadt);
        Namespace = new AcpiNamespace(host, tables);
        Events = new AcpiEvents(Namespace, Fadt);

        Namespace.Attempt(() => Namespace.FirmwareLock = FirmwareLock.Find(host, Fadt));
        Namespace.Attempt(Events.Quiet);
        Namespace.Attempt(_registers.EnterAcpiMode);
        Namespace.Load();
        Namespace.Initialize();
        Namespace.Attempt(() => Namespace.EvaluateChild(Namespace.Root, "_PIC", ApicMode));
        Router = new PciRouter(Namespace);
    }

    public Fadt Fadt { get; }

    public AcpiNamespace Namespace { get; }

    /// <summary>What drivers see of it.</summary>
    public AcpiFirmware Firmware => Namespace.Firmware;

    public AcpiEvents Events { get; }

    public PciRouter Router { get; }

    private static TimeSpan PowerOffPatience => TimeSpan.FromSeconds(5);

    /// <summary>Enters S5 (ACPI 6.5, section 16.1.7), and returns only if the machine has ignored that.</summary>
    public void PowerOff()
    {
        (ulong typeA, ulong typeB) = Namespace.EvaluateChild(Namespace.Root, "_S5").Object switch
        {
            AmlPackage and [{ IsInteger: true } first, { IsInteger: true } second, ..] => (first.Integer, second.Integer),
            AmlPackage and [{ IsInteger: true } both] => (both.Integer, both.Integer >> Bits.PerByte),
            _ => throw new AcpiException("the firmware has no usable \\_S5 object"),
        };

        // The user wants the machine off, even if the firmware's preparations fail.
        Namespace.Attempt(() => Namespace.EvaluateChild(Namespace.Root, "_TTS", SoftOff));
        Namespace.Attempt(() => Namespace.EvaluateChild(Namespace.Root, "_PTS", SoftOff));
        Namespace.Attempt(Events.Suspend);
        try
        {
            _registers.Sleep((byte)typeA, (byte)typeB);
            Namespace.Host.Sleep(PowerOffPatience);
        }
        finally
        {
            Events.Resume();
        }
    }
}
