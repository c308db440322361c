using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>All I/O APICs, addressed by global interrupt number. Any level may call these, as prologues mask lines.</summary>
internal static unsafe class IoApics
{
    private static TicketLock<Chips> s_chips;

    // As each line was configured. It changes with the lock held. A hypervisor would trap each read of the chip's own.
    private static Entries s_entries;

    /// <summary>Level ½, at boot.</summary>
    public static void Initialize(in Topology topology)
    {
        byte destination = (byte)Cpus.First->ApicId;
        foreach (Topology.IoApicEntry entry in topology.IoApics)
        {
            var window = new IoApicWindow(KernelSpace.MapAtBoot(entry.Address, IoApicWindow.Size, Caching.Uncached));
            var chip = new IoApic<IoApicWindow>(window, entry.FirstLine);
            chip.Initialize(entry.Id, Vectors.Stray, destination);
            s_chips.Unprotected.Items[s_chips.Unprotected.Count++] = chip;
            Log.Write(Line.Of("ioapic: id "u8).Add(chip.Id).Add(", version "u8).AddHex(chip.Version)
                .Add(", lines "u8).Add(chip.FirstLine).Add(" to "u8).Add(chip.FirstLine + chip.Pins - 1));
        }

        foreach (InterruptSource source in topology.NmiLines)
        {
            Configure(source.Number, RedirectionEntry.Create(0, destination, source.Trigger, source.Polarity, DeliveryMode.Nmi).WithMask(false));
        }
    }

    public static bool Has(int line)
    {
        using var pin = new Pin(line);
        return pin.Exists;
    }

    public static RedirectionEntry Read(int line)
    {
        using var pin = new Pin(line);
        return pin.Exists ? pin.Chip.Read(pin.Index) : default;
    }

    public static void Configure(int line, RedirectionEntry entry)
    {
        using var pin = new Pin(line);
        if (pin.Exists)
        {
            pin.Chip.Configure(pin.Index, entry);
        }

        if (pin.Exists && line < Vectors.LineCount)
        {
            s_entries[line] = entry;
        }
    }

    /// <summary>For a line that has a vector.</summary>
    public static bool IsLevel(int line) => s_entries[line].Trigger == TriggerMode.Level;

    public static void Allow(int line)
    {
        using var pin = new Pin(line);
        pin.Chip.SetMask(pin.Index, s_entries[line], masked: false);
    }

    public static void Forbid(int line)
    {
        using var pin = new Pin(line);
        pin.Chip.SetMask(pin.Index, s_entries[line], masked: true);
    }

    public static bool IsAllowed(int line)
    {
        using var pin = new Pin(line);
        return pin.Chip.IsAllowed(pin.Index);
    }

    public static void Redirect(int line, byte destination)
    {
        using var pin = new Pin(line);
        pin.Chip.Redirect(pin.Index, destination);
    }

    /// <summary>The chip and pin of a line, with the lock held and interrupts off.</summary>
    private readonly ref struct Pin
    {
        public readonly IoApic<IoApicWindow> Chip;
        public readonly int Index;
        public readonly bool Exists;

        private readonly InterruptsOff _interrupts;
        private readonly TicketLock<Chips>.Scope _chips;

        public Pin(int line)
        {
            _interrupts = InterruptsOff.Begin();
            _chips = s_chips.Lock();
            for (int chip = 0; chip < _chips.Value.Count && !Exists; chip++)
            {
                Chip = _chips.Value.Items[chip];
                Index = line - Chip.FirstLine;
                Exists = Index >= 0 && Index < Chip.Pins;
            }
        }

        public void Dispose()
        {
            _chips.Dispose();
            _interrupts.Dispose();
        }
    }

    private struct Chips
    {
        public ChipArray Items;
        public int Count;
    }

    [InlineArray(Vectors.LineCount)]
    private struct Entries
    {
        private RedirectionEntry _first;
    }

    [InlineArray(Topology.MaxIoApics)]
    private struct ChipArray
    {
        private IoApic<IoApicWindow> _first;
    }
}
