namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>One I/O APIC, which turns the levels of its pins into messages to CPUs: 82093AA data sheet, 3.2.</summary>
internal struct IoApic<TWindow>(TWindow window, int firstLine)
    where TWindow : struct, IIoApicWindow
{
    private const int IdRegister = 0;
    private const int VersionRegister = 1;
    private const int FirstEntryRegister = 0x10;
    private const int IdShift = 24;
    private const int LastPinShift = 16;

    // An index has eight bits. This also bounds what an absent chip, which reads as all ones, claims to have.
    private const int MaxPins = (byte.MaxValue + 1 - FirstEntryRegister) / 2;

    /// <summary>The global interrupt number of pin 0.</summary>
    public readonly int FirstLine => firstLine;

    public int Pins { get; private set; }

    public readonly byte Id => (byte)(window.Read(IdRegister) >> IdShift);

    public readonly byte Version => (byte)window.Read(VersionRegister);

    /// <summary>Sets the id, and masks every pin and aims it at a vector that reports it.</summary>
    public void Initialize(byte id, byte strayVector, byte destination)
    {
        window.Write(IdRegister, (uint)id << IdShift);
        Pins = Math.Min((byte)(window.Read(VersionRegister) >> LastPinShift) + 1, MaxPins);
        for (int pin = 0; pin < Pins; pin++)
        {
            Configure(pin, RedirectionEntry.Create(strayVector, destination));
        }
    }

    public readonly RedirectionEntry Read(int pin) => new(window.Read(Low(pin)) | ((ulong)window.Read(High(pin)) << 32));

    /// <summary>Replaces a pin's entry. It is masked while its two halves disagree.</summary>
    public readonly void Configure(int pin, RedirectionEntry entry)
    {
        window.Write(Low(pin), (uint)entry.WithMask(true).Bits);
        window.Write(High(pin), (uint)(entry.Bits >> 32));
        if (!entry.IsMasked)
        {
            window.Write(Low(pin), (uint)entry.Bits);
        }
    }

    /// <summary>Takes the entry that the pin was configured with, since reading it would cost as much again.</summary>
    public readonly void SetMask(int pin, RedirectionEntry entry, bool masked) => window.Write(Low(pin), (uint)entry.WithMask(masked).Bits);

    public readonly bool IsAllowed(int pin) => !new RedirectionEntry(window.Read(Low(pin))).IsMasked;

    /// <summary>Changes the destination in one write. Masking the pin meanwhile could lose an edge.</summary>
    public readonly void Redirect(int pin, byte destination) =>
        window.Write(High(pin), (uint)(Read(pin).WithDestination(destination).Bits >> 32));

    private static int Low(int pin) => FirstEntryRegister + (2 * pin);

    private static int High(int pin) => Low(pin) + 1;
}
