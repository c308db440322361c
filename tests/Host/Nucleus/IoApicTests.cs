using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Tests.Host.Nucleus;

/// <summary>The expected indexes and bits are those of the 82093AA data sheet, 3.2.</summary>
public class IoApicTests
{
    private const int Pin = 5, Low = 0x1A, High = 0x1B;

    private readonly uint[] _registers = new uint[256];
    private readonly List<(int Index, uint Value)> _writes = [];

    [Theory]
    [InlineData(0x0017_0011u, 24)]
    [InlineData(0x001F_0020u, 32)]
    [InlineData(0xFFFF_FFFFu, 120)]
    public void Initializing_sets_the_id_and_masks_every_pin(uint version, int pins)
    {
        _registers[1] = version;
        var chip = new IoApic<Window>(new Window(this), firstLine: 24);
        chip.Initialize(id: 9, strayVector: 0xF5, destination: 2);
        Assert.Equal((0x0900_0000u, (byte)9, (byte)version, pins, 24), (_registers[0], chip.Id, chip.Version, chip.Pins, chip.FirstLine));
        Assert.All(Enumerable.Range(0, pins), pin => Assert.Equal(0x0200_0000_0001_00F5ul, chip.Read(pin).Bits));
        Assert.Equal(0x10 + (2 * pins) - 1, _writes.Max(write => write.Index));
    }

    [Theory]
    [InlineData(0, 0x1_A831u)]
    [InlineData(1, 0x1_A931u)]
    [InlineData(2, 0x1_2A00u)]
    [InlineData(4, 0x1_2C31u)]
    [InlineData(5, 0x1_2D31u)]
    [InlineData(7, 0x1_2F31u)]
    public void Each_delivery_mode_has_its_bits_and_only_two_may_be_level_triggered(byte mode, uint low)
    {
        var entry = RedirectionEntry.Create(0x31, 0x0F, TriggerMode.Level, Polarity.ActiveLow, (DeliveryMode)mode, DestinationMode.Logical);
        Assert.Equal(0x0F00_0000_0000_0000ul | low, entry.Bits);
        Assert.Equal(((DeliveryMode)mode, DestinationMode.Logical, Polarity.ActiveLow, (byte)0x0F), (entry.Delivery, entry.DestinationMode, entry.Polarity, entry.Destination));
    }

    [Fact]
    public void The_default_is_a_masked_high_edge_for_one_CPU()
    {
        Assert.Equal(0x0300_0000_0001_0031ul, RedirectionEntry.Create(0x31, 3).Bits);
        Assert.Equal((true, false), (new RedirectionEntry(0x1000).IsSendPending, new RedirectionEntry(~0x1000ul).IsSendPending));
    }

    [Fact]
    public void A_pin_is_masked_while_its_halves_disagree()
    {
        Chip().Configure(Pin, RedirectionEntry.Create(0x35, 3, TriggerMode.Level).WithMask(false));
        Assert.Equal([(Low, 0x1_8035u), (High, 0x0300_0000u), (Low, 0x8035u)], _writes);
    }

    [Fact]
    public void Masking_is_one_write_and_changes_nothing_else()
    {
        var entry = new RedirectionEntry(0x1_A035);
        Chip().SetMask(Pin, entry, masked: false);
        Assert.True(Chip().IsAllowed(Pin));
        Chip().SetMask(Pin, entry, masked: true);
        Assert.False(Chip().IsAllowed(Pin));
        Assert.Equal([(Low, 0xA035u), (Low, 0x1_A035u)], _writes);
    }

    [Fact]
    public void Redirecting_is_one_write_and_never_masks()
    {
        (_registers[Low], _registers[High]) = (0x35, 0x0300_0000);
        Chip().Redirect(Pin, 4);
        Assert.Equal([(High, 0x0400_0000u)], _writes);
    }

    private IoApic<Window> Chip() => new(new Window(this), firstLine: 0);

    private readonly struct Window(IoApicTests chip) : IIoApicWindow
    {
        public uint Read(int register) => chip._registers[register];

        public void Write(int register, uint value)
        {
            chip._registers[register] = value;
            chip._writes.Add((register, value));
        }
    }
}
