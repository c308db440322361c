using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Boot;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

/// <summary>MADT entries as in ACPI 6.5, 5.2.12.</summary>
public class TopologyTests
{
    private const int HighEdge = 0x5, HighLevel = 0xD, LowLevel = 0xF;

    [Fact]
    public void Of_128_CPUs_with_even_ids_only_the_enabled_count()
    {
        Topology topology = Read([.. Enumerable.Range(0, 128).Select(index => Cpu(index, 2 * index, flags: index < 4 ? 1 : 0))]);
        Assert.Equal([0u, 2, 4, 6], Ids(topology));
        Assert.Equal(0, topology.SurplusCpus);
    }

    [Fact]
    public void A_CPU_that_could_be_plugged_in_later_is_not_started() => Assert.Equal([0u], Ids(Read(Cpu(0, 0), Cpu(1, 1, flags: 2))));

    [Fact]
    public void Wide_ids_count_and_repeats_and_placeholders_do_not() =>
        Assert.Equal([0u, 7, 0x1234], Ids(Read(Cpu(0, 0), Cpu(1, 7), Cpu(2, 0xFF), WideCpu(1, 7), WideCpu(3, 0x1234), WideCpu(4, -1))));

    [Fact]
    public void CPUs_beyond_the_limit_are_counted()
    {
        Topology topology = Read([.. Enumerable.Range(0, 70).Select(index => Cpu(index, index))]);
        Assert.Equal((64, 6), (topology.Cpus.Length, topology.SurplusCpus));
    }

    [Fact]
    public void Each_IO_APIC_is_listed_once_even_from_two_tables()
    {
        byte[] madt = Madt(IoApic(8, 0xFEC0_0000, 0), IoApic(9, 0xFEC0_1000, 24), IoApic(10, 0, 56));
        Topology topology = default;
        topology.Read(madt);
        topology.Read(madt);
        Assert.Equal([(8, 0xFEC0_0000u, 0), (9, 0xFEC0_1000u, 24)], topology.IoApics.ToArray().Select(chip => ((int)chip.Id, chip.Address, chip.FirstLine)));
    }

    [Fact]
    public void Overrides_apply_to_ISA_numbers_alone()
    {
        Topology topology = Read(Override(0, 2, flags: 0), Override(9, 20, HighLevel), Override(11, 11, LowLevel));
        Assert.Equal(InterruptSource.Global(2, TriggerMode.Edge, Polarity.ActiveHigh), topology.Resolve(InterruptSource.Isa(0)));
        Assert.Equal(InterruptSource.Global(1, TriggerMode.Edge, Polarity.ActiveHigh), topology.Resolve(InterruptSource.Isa(1)));
        Assert.Equal(InterruptSource.Global(11, TriggerMode.Level, Polarity.ActiveLow), topology.Resolve(InterruptSource.Isa(11)));
        Assert.Equal(InterruptSource.Global(20, TriggerMode.Level, Polarity.ActiveHigh), topology.Resolve(InterruptSource.SystemControl(9)));
        var global = InterruptSource.Global(9, TriggerMode.Edge, Polarity.ActiveLow);
        Assert.Equal(global, topology.Resolve(global));
    }

    [Fact]
    public void The_SCI_is_level_triggered_and_low_unless_the_table_says_otherwise() =>
        Assert.Equal(InterruptSource.Global(20, TriggerMode.Level, Polarity.ActiveLow), Read(Override(9, 20, flags: 0)).Resolve(InterruptSource.SystemControl(9)));

    [Fact]
    public void NMI_entries_name_a_line_one_CPU_or_all_wherever_they_stand()
    {
        Topology topology = Read(
            [4, 6, 0xFF, HighEdge, 0, 1], [4, 6, 1, 0x7, 0, 0], [10, 12, HighEdge, 0, .. Bytes(300), 0, 0, 0, 0], [4, 6, 0, 0, 0, 0x41],
            Cpu(0, 0), Cpu(1, 4), WideCpu(300, 9), [3, 8, 0x7, 0, .. Bytes(23)]);
        Polarity? Pin(uint apicId, int pin) => topology.IsNmiPin(apicId, pin, out Polarity polarity) ? polarity : null;

        Assert.Equal([null, Polarity.ActiveLow, Polarity.ActiveHigh, null], [Pin(0, 0), Pin(4, 0), Pin(9, 0), Pin(5, 0)]);
        Assert.Equal([Polarity.ActiveHigh, Polarity.ActiveHigh, Polarity.ActiveHigh, null], [Pin(0, 1), Pin(4, 1), Pin(9, 1), Pin(5, 1)]);
        Assert.Equal([InterruptSource.Global(23, TriggerMode.Edge, Polarity.ActiveLow)], topology.NmiLines.ToArray());
    }

    [Fact]
    public void Unknown_and_short_entries_are_passed_over_and_a_bad_length_ends_the_table()
    {
        Assert.Equal([1u], Ids(Read([0x7F, 4, 0, 0], [0, 4, 0, 0], Cpu(1, 1), [0, 0], Cpu(2, 2))));
        Assert.Equal([1u], Ids(Read(Cpu(1, 1), Cpu(2, 2)[..^1])));
    }

    [Fact]
    public void No_table_of_any_bytes_breaks_a_limit() => Gen.Select(Gen.Byte[0, 11], Gen.Byte.Array[0, 18]).Array[0, 300].SampleSeeded(
        entries =>
        {
            Topology topology = Read([.. entries.Select(entry => (byte[])[entry.Item1, (byte)(entry.Item2.Length + 2), .. entry.Item2])]);
            Assert.Distinct(Ids(topology));
            Assert.InRange(topology.IoApics.Length, 0, Topology.MaxIoApics);
        },
        count: 100);

    private static byte[] Bytes(long value) => BitConverter.GetBytes((uint)value);

    private static byte[] Cpu(int processor, int apicId, int flags = 1) => [0, 8, (byte)processor, (byte)apicId, .. Bytes(flags)];

    private static byte[] WideCpu(int processor, int apicId) => [9, 16, 0, 0, .. Bytes(apicId), .. Bytes(1), .. Bytes(processor)];

    private static byte[] IoApic(byte id, uint address, int firstLine) => [1, 12, id, 0, .. Bytes(address), .. Bytes(firstLine)];

    private static byte[] Override(byte irq, int line, byte flags) => [2, 10, 0, irq, .. Bytes(line), flags, 0];

    private static byte[] Madt(params byte[][] entries) => [.. "APIC"u8, .. new byte[40], .. entries.SelectMany(entry => entry)];

    private static uint[] Ids(Topology topology) => [.. topology.Cpus.ToArray().Select(cpu => cpu.ApicId)];

    private static Topology Read(params byte[][] entries)
    {
        Topology topology = default;
        topology.Read(Madt(entries));
        return topology;
    }
}
