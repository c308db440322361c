using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Tests.Host.Nucleus;

/// <summary>The expected offsets and bits are those of the Intel SDM, volume 3, chapter 12.</summary>
public class LocalApicTests
{
    private const uint SendPending = 1 << 12;

    private readonly Dictionary<uint, ulong> _values = [];
    private readonly List<(uint Offset, ulong Value)> _writes = [];
    private int _pendingReads;

    [Theory]
    [InlineData(2, 0x0400_0000u)]
    [InlineData(8, 0u)]
    public void Initializing_enables_it_with_its_timer_and_pins_masked(int cpu, uint logicalId)
    {
        _values[0x80] = 0xF0;
        Apic().Initialize(cpu);
        Assert.Equal((0xF0u, 0x1FFul), _writes[0]);
        Assert.Equal([0, logicalId, 0xFFFF_FFFF, 0x1_00F0, 0x1_0000, 0x1_0000, 0xFE, 0, 3], ((uint[])[0x80, 0xD0, 0xE0, 0x320, 0x350, 0x360, 0x370, 0x380, 0x3E0]).Select(offset => _values[offset]));
    }

    [Fact]
    public void Interrupts_that_the_firmware_left_in_service_are_ended()
    {
        (_values[0x110], _values[0x170]) = (0x0012_0000, 1);
        Apic().Initialize(0);
        Assert.Equal(3, _writes.Count(write => write.Offset == 0xB0));
    }

    [Fact]
    public void An_x2APIC_is_not_given_the_registers_that_it_lacks()
    {
        Apic(extended: true).Initialize(0);
        Assert.DoesNotContain(_writes, write => write.Offset is 0xD0 or 0xE0 or 0x310);
    }

    [Fact]
    public void The_id_has_eight_bits_or_all_thirty_two()
    {
        (_values[0x20], _values[0x30]) = (0x0600_0000, 0x0005_0014);
        Assert.Equal((6u, 0x0600_0000u, (byte)0x14), (Apic().Id, Apic(extended: true).Id, Apic().Version));
    }

    [Fact]
    public void An_EOI_and_the_latching_of_errors_write_zero()
    {
        Apic().EndOfInterrupt();
        Apic().TakeErrors();
        Assert.Equal([(0xB0u, 0ul), (0x280u, 0ul)], _writes);
    }

    [Theory]
    [InlineData(0, 0x0_4042ul)]
    [InlineData(1, 0x4_4042ul)]
    [InlineData(2, 0x8_4042ul)]
    [InlineData(3, 0xC_4042ul)]
    public void An_IPI_names_its_destination_before_it_is_sent(uint audience, ulong command)
    {
        Assert.True(Apic().Send((IpiAudience)audience, 0x42, apicId: 6));
        Assert.True(Apic(extended: true).Send((IpiAudience)audience, 0x42, apicId: 0x1234));
        Assert.Equal([(0x310u, 0x0600_0000ul), (0x300u, command), (0x300u, 0x1234_0000_0000 | command)], _writes);
    }

    [Fact]
    public void INIT_and_STARTUP_have_their_delivery_modes()
    {
        Apic(extended: true).SendInit(3);
        Apic(extended: true).SendStartup(3, page: 0x8000);
        Assert.Equal([0x3_0000_4500ul, 0x3_0000_4608ul], _writes.Select(write => write.Value));
    }

    [Fact]
    public void An_IPI_waits_for_the_previous_one_but_not_for_ever()
    {
        _pendingReads = int.MaxValue;
        Assert.Equal((false, true), (Apic().IsDelivered, Apic(extended: true).IsDelivered));
        Assert.False(Apic().Send(IpiAudience.All, 0x42));
        Assert.Empty(_writes);

        _pendingReads = 5;
        Assert.True(Apic().Send(IpiAudience.All, 0x42));
        Assert.Equal(0, _pendingReads);
    }

    [Theory]
    [InlineData(1_000_000, 62_501u)]
    [InlineData(17, 2u)]
    [InlineData(0, 1u)]
    [InlineData(-5_000, 1u)]
    [InlineData(long.MaxValue, uint.MaxValue)]
    public void The_timer_is_never_early_and_never_stopped_by_a_count_of_zero(long nanoseconds, uint count)
    {
        LocalApic<Registers> apic = Apic();
        apic.SetTimerFrequency(62_500_000);
        apic.StartTimer(nanoseconds, 0xF0, ApicTimerMode.OneShot);
        Assert.Equal([(0x320u, 0xF0ul), (0x380u, count)], _writes);
    }

    [Fact]
    public void Masking_the_timer_keeps_its_mode_and_its_count()
    {
        Apic().StartTimerTicks(99, 0xF0, ApicTimerMode.Periodic, masked: true);
        Apic().MaskTimer(false);
        Apic().MaskTimer(true);
        Assert.Equal([(0x320u, 0x3_00F0ul), (0x380u, 99ul), (0x320u, 0x2_00F0ul), (0x320u, 0x3_00F0ul)], _writes);
    }

    [Fact]
    public void A_pin_becomes_a_source_of_NMIs()
    {
        Apic().UsePinForNmi(0, Polarity.ActiveLow);
        Apic().UsePinForNmi(1, Polarity.ActiveHigh);
        Assert.Equal([(0x350u, 0x2400ul), (0x360u, 0x400ul)], _writes);
    }

    private LocalApic<Registers> Apic(bool extended = false) => new(new Registers(this, extended));

    private readonly struct Registers(LocalApicTests chip, bool extended) : IApicRegisters
    {
        public bool IsExtended => extended;

        public uint Read(ApicRegister register)
        {
            bool isPending = register == ApicRegister.Command && chip._pendingReads > 0;
            chip._pendingReads -= isPending ? 1 : 0;
            return (uint)chip._values.GetValueOrDefault((uint)register) | (isPending ? SendPending : 0);
        }

        public void Write(ApicRegister register, ulong value)
        {
            chip._values[(uint)register] = value;
            chip._writes.Add(((uint)register, value));
        }
    }
}
