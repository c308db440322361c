using CosmosKernel.Abi;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

public class IoPermissionBitmapTests
{
    [Theory]
    [InlineData(0, 2)]
    [InlineData(7, 2)]
    [InlineData(8, 3)]
    [InlineData(0xA587, 0x14B2)]
    [InlineData(0xFFFF, 0x2001)]
    public void The_required_size_counts_the_closing_byte(int maxPort, int size) => Assert.Equal(size, IoPermissionBitmap.RequiredSize((ushort)maxPort));

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, null)]
    [InlineData(2, 7)]
    [InlineData(4, 23)]
    [InlineData(0x2000, 0xFFF7)]
    [InlineData(0x2001, 0xFFFF)]
    [InlineData(0x2002, 0xFFFF)]
    [InlineData(long.MaxValue, 0xFFFF)]
    public void A_size_gives_the_last_port(long size, int? maxPort) => Assert.Equal(maxPort, IoPermissionBitmap.MaxPortForSize(size));

    [Fact]
    public void Bits_lie_where_the_processor_reads_them()
    {
        byte[] bytes = new byte[IoPermissionBitmap.MaxSize];
        IoPermissionBitmap map = new(bytes);
        map.CheckAllPorts();
        Assert.True(map.TrySetPortChecked(0x71, false));
        Assert.True(map.TrySetPortChecked(0xFFFF, false));

        Assert.Equal((8193, (ushort?)0xFFFF), (map.Size, map.MaxPort));
        Assert.Equal([(14, 0xFD), (8191, 0x7F)], bytes.Select((bits, index) => (index, (int)bits)).Where(entry => entry.Item2 != 0xFF));
    }

    [Theory]
    [InlineData(0x70, 1, true)]
    [InlineData(0x70, 2, true)]
    [InlineData(0x70, 4, false)]
    [InlineData(0x71, 2, false)]
    [InlineData(0x6F, 2, false)]
    [InlineData(0xFFFF, 1, true)]
    [InlineData(0xFFFF, 2, false)]
    public void A_wide_access_needs_every_port_that_it_touches(int port, int width, bool allowed)
    {
        IoPermissionBitmap map = new(new byte[IoPermissionBitmap.MaxSize]);
        map.CheckAllPorts();
        foreach (ushort granted in new ushort[] { 0, 0x70, 0x71, 0xFFFF })
        {
            map.TrySetPortChecked(granted, false);
        }

        Assert.Equal(allowed, map.AllowsAccess((ushort)port, width));
    }

    [Fact]
    public void Maps_are_equal_by_size_and_bytes()
    {
        IoPermissionBitmap map = new([1, 0xFF]);
        Assert.True(map.SequenceEqual(new([1, 0xFF])));
        Assert.False(map.SequenceEqual(new([2, 0xFF])));
        Assert.False(map.SequenceEqual(new([1, 0xFF, 0xFF])));
    }

    [Fact]
    public void Behaves_like_a_set_of_allowed_ports() => Gen.Select(Gen.Int[0, 8], Gen.Select(Gen.UShort[0, 70], Gen.Bool).Array).SampleSeeded(run =>
    {
        byte[] bytes = new byte[run.Item1];
        IoPermissionBitmap map = new(bytes);
        map.CheckAllPorts();
        HashSet<ushort> allowed = [];
        foreach ((ushort port, bool isChecked) in run.Item2)
        {
            bool covered = port < (bytes.Length - 1) * 8;
            Assert.Equal(covered, map.TrySetPortChecked(port, isChecked));
            _ = covered && !isChecked ? allowed.Add(port) : allowed.Remove(port);
        }

        for (ushort port = 0; port < 80; port++)
        {
            Assert.Equal(!allowed.Contains(port), map.IsPortChecked(port));
        }

        Assert.True(bytes is [] or [.., 0xFF]);
    });
}
