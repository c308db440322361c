using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Boot;

/// <summary>
/// The CPUs and the interrupt wiring that the MADT lists: ACPI 6.5, 5.2.12. The runtime must know the number of CPUs when it
/// starts, so this cannot wait for the ACPI library. Unknown and truncated entries are passed over.
/// </summary>
internal unsafe struct Topology
{
    public const int MaxIoApics = 16;
    public const int LocalPins = 2;

    private const int EntriesOffset = 44;
    private const int IsaLines = 16;
    private const int MaxNmiLines = 16;
    private const uint Enabled = 1;
    private const uint AllProcessors = uint.MaxValue;

    private PerCpu<CpuEntry> _cpus;
    private Sixteen<IoApicEntry> _ioApics;
    private Sixteen<Override> _overrides;
    private Sixteen<InterruptSource> _nmiLines;
    private int _cpuCount;
    private int _ioApicCount;
    private int _nmiLineCount;

    private enum EntryType : byte
    {
        LocalApic = 0,
        IoApic = 1,
        Override = 2,
        NmiLine = 3,
        LocalNmi = 4,
        LocalX2Apic = 9,
        LocalX2ApicNmi = 10,
    }

    /// <summary>The enabled CPUs, in the table's order.</summary>
    [UnscopedRef]
    public readonly ReadOnlySpan<CpuEntry> Cpus => _cpus[.._cpuCount];

    /// <summary>Enabled CPUs beyond <see cref="Limits.MaxCpus"/>.</summary>
    public int SurplusCpus { get; private set; }

    [UnscopedRef]
    public readonly ReadOnlySpan<IoApicEntry> IoApics => _ioApics[.._ioApicCount];

    [UnscopedRef]
    public readonly ReadOnlySpan<InterruptSource> NmiLines => _nmiLines[.._nmiLineCount];

    public void Read(ReadOnlySpan<byte> madt)
    {
        // An NMI entry names a CPU, which may be listed after it.
        for (int pass = 0; pass < 2; pass++)
        {
            for (ReadOnlySpan<byte> rest = madt[Math.Min(EntriesOffset, madt.Length)..]; rest.Length >= 2 && rest[1] >= 2 && rest[1] <= rest.Length; rest = rest[rest[1]..])
            {
                bool namesCpu = (EntryType)rest[0] is EntryType.LocalNmi or EntryType.LocalX2ApicNmi;
                if (namesCpu == (pass == 1))
                {
                    ReadEntry(rest[..rest[1]]);
                }
            }
        }
    }

    /// <summary>The global form of a source, with the table's override applied.</summary>
    public readonly InterruptSource Resolve(InterruptSource source) =>
        source.IsIsa && source.Number is >= 0 and < IsaLines && _overrides[source.Number] is { Exists: true } rule
            ? Apply(rule.Flags, rule.Line, source.Trigger, source.Polarity)
            : InterruptSource.Global(source.Number, source.Trigger, source.Polarity);

    public readonly bool IsNmiPin(uint apicId, int pin, out Polarity polarity)
    {
        foreach (CpuEntry cpu in Cpus)
        {
            if (cpu.ApicId == apicId)
            {
                polarity = (cpu.ActiveLowPins & (1 << pin)) != 0 ? Polarity.ActiveLow : Polarity.ActiveHigh;
                return (cpu.NmiPins & (1 << pin)) != 0;
            }
        }

        polarity = default;
        return false;
    }

    // Each two-bit field is 0 for the bus's own convention, 1 for high or edge, and 3 for low or level.
    private static InterruptSource Apply(int flags, int line, TriggerMode trigger, Polarity polarity) => InterruptSource.Global(
        line,
        ((flags >> 2) & 3) switch { 1 => TriggerMode.Edge, 3 => TriggerMode.Level, _ => trigger },
        (flags & 3) switch { 1 => Polarity.ActiveHigh, 3 => Polarity.ActiveLow, _ => polarity });

    private static ushort Word(ReadOnlySpan<byte> entry, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(entry[offset..]);

    private static uint DoubleWord(ReadOnlySpan<byte> entry, int offset) => BinaryPrimitives.ReadUInt32LittleEndian(entry[offset..]);

    private void ReadEntry(ReadOnlySpan<byte> entry)
    {
        switch ((EntryType)entry[0])
        {
            case EntryType.LocalApic when entry.Length >= 8 && entry[3] != byte.MaxValue:
                AddCpu(processor: entry[2], apicId: entry[3], flags: DoubleWord(entry, 4));
                break;
            case EntryType.LocalX2Apic when entry.Length >= 16 && DoubleWord(entry, 4) != uint.MaxValue:
                AddCpu(processor: DoubleWord(entry, 12), apicId: DoubleWord(entry, 4), flags: DoubleWord(entry, 8));
                break;
            case EntryType.IoApic when entry.Length >= 12:
                AddIoApic(new IoApicEntry { Id = entry[2], Address = DoubleWord(entry, 4), FirstLine = (int)DoubleWord(entry, 8) });
                break;
            case EntryType.Override when entry.Length >= 10 && entry[3] < IsaLines:
                _overrides[entry[3]] = new Override { Exists = true, Line = (int)DoubleWord(entry, 4), Flags = Word(entry, 8) };
                break;
            case EntryType.NmiLine when entry.Length >= 8 && _nmiLineCount < MaxNmiLines:
                _nmiLines[_nmiLineCount++] = Apply(flags: Word(entry, 2), line: (int)DoubleWord(entry, 4), TriggerMode.Edge, Polarity.ActiveHigh);
                break;
            case EntryType.LocalNmi when entry.Length >= 6:
                AddNmiPin(processor: entry[2] == byte.MaxValue ? AllProcessors : entry[2], flags: Word(entry, 3), pin: entry[5]);
                break;
            case EntryType.LocalX2ApicNmi when entry.Length >= 12:
                AddNmiPin(processor: DoubleWord(entry, 4), flags: Word(entry, 2), pin: entry[8]);
                break;
        }
    }

    private void AddCpu(uint processor, uint apicId, uint flags)
    {
        // Some firmware lists a CPU both ways.
        bool wanted = (flags & Enabled) != 0;
        foreach (CpuEntry cpu in Cpus)
        {
            wanted &= cpu.ApicId != apicId;
        }

        if (wanted && _cpuCount == Limits.MaxCpus)
        {
            SurplusCpus++;
        }
        else if (wanted)
        {
            _cpus[_cpuCount++] = new CpuEntry { Processor = processor, ApicId = apicId };
        }
    }

    private void AddIoApic(IoApicEntry entry)
    {
        // Some firmware has two MADTs, and some lists a chip that is not fitted, with no address.
        bool wanted = _ioApicCount < MaxIoApics && entry.Address != 0 && entry.FirstLine >= 0;
        foreach (IoApicEntry known in IoApics)
        {
            wanted &= known.Address != entry.Address;
        }

        if (wanted)
        {
            _ioApics[_ioApicCount++] = entry;
        }
    }

    private void AddNmiPin(uint processor, int flags, int pin)
    {
        foreach (ref CpuEntry cpu in _cpus[.._cpuCount])
        {
            if (pin < LocalPins && (processor == AllProcessors || processor == cpu.Processor))
            {
                cpu.NmiPins |= (byte)(1 << pin);
                cpu.ActiveLowPins |= (byte)(Apply(flags, 0, TriggerMode.Edge, Polarity.ActiveHigh).Polarity == Polarity.ActiveLow ? 1 << pin : 0);
            }
        }
    }

    public struct CpuEntry
    {
        public uint Processor;
        public uint ApicId;
        public byte NmiPins;
        public byte ActiveLowPins;
    }

    public struct IoApicEntry
    {
        public byte Id;
        public uint Address;
        public int FirstLine;
    }

    private struct Override
    {
        public bool Exists;
        public int Line;
        public ushort Flags;
    }

    [InlineArray(16)]
    private struct Sixteen<T>
        where T : unmanaged
    {
        private T _first;
    }
}
