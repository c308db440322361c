using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

public sealed class PartsTests
{
    [Fact]
    public void SipHash_gives_the_reference_value() =>
        Assert.Equal(0x3F2ACC7F57C29BDBUL, new SipHash(0x0706050403020100, 0x0F0E0D0C0B0A0908).Of(0x0706050403020100, 0x0F0E0D0C0B0A0908));

    [Fact]
    public void The_checksum_agrees_with_the_plain_sum_for_every_length()
    {
        foreach (int length in Enumerable.Range(0, 130).Append(65_535))
        {
            foreach (byte[] bytes in (byte[][])[Pump.Bytes(length, length), [.. Enumerable.Repeat(byte.MaxValue, length)]])
            {
                Assert.Equal(Packet.Be16(Packet.Sum(bytes)), BitConverter.GetBytes(Checksum.Of(bytes)));
            }
        }
    }

    [Fact]
    public void Timers_of_any_length_run_once_and_within_a_tick_of_their_time()
    {
        var world = new World();
        TimerWheel wheel = world.AddNode().Stack.Timers;
        List<Alarm> alarms = [];
        for (int count = 0; count < 3000; count++)
        {
            var alarm = new Alarm(world.Now + 1 + world.Random.NextInt64(1L << world.Random.Next(45)));
            wheel.CallBy(alarm, alarm.Time + world.Random.Next(1 << 20));
            wheel.CallBy(alarm, alarm.Time);
            alarms.Add(alarm);
            if (count % 3 == 0)
            {
                wheel.Cancel(alarm);
            }

            world.Pass(world.Random.Next(1 << world.Random.Next(25)));
        }

        world.Pass(1L << 46);
        Assert.All(alarms.Where((_, index) => index % 3 == 0), alarm => Assert.Empty(alarm.Delays));
        Assert.All(alarms.Where((_, index) => index % 3 != 0), alarm => Assert.InRange(Assert.Single(alarm.Delays), 0, 255));
    }

    [Fact]
    public void After_a_loss_the_window_regains_its_plateau_along_the_cubic_curve()
    {
        var cubic = new Cubic(1000);
        cubic.Grow(990_000, 1000, 0, 0);
        cubic.OnLoss(1000);
        List<int> segments = [];
        for (long time = 0; time <= 14 * World.Second; time += 200 * World.Millisecond)
        {
            cubic.Grow(cubic.Window, 1000, time, 0);
            segments.Add(cubic.Window / 1000);
        }

        // The curve is 1000 + 0.4 * (t - 9.086)^3.
        Assert.Equal([700, 972, 1000, 1047], [segments[0], segments[25], segments[46], segments[70]]);
    }

    private sealed class Alarm(long time) : Timed
    {
        public long Time => time;

        public List<long> Delays { get; } = [];

        public override void OnTimer(long now) => Delays.Add(now - time);
    }
}
