namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>The speaker on channel 2 of the 8254 timer.</summary>
internal sealed class PcSpeaker(IPortBus ports) : Beeper
{
    public const int Channel2Port = 0x42;
    public const int ModePort = 0x43;
    public const int SystemControlPort = 0x61;

    private const int SquareWaveOnChannel2 = 0xB6;
    private const int GateAndSpeaker = 0x03;
    private const int WritableBits = 0x0F;
    private const int TimerHertz = 1_193_182;

    private readonly object _monitor = new();
    private long _endTime;
    private bool _isSounding;

    protected override void Play(int hertz, TimeSpan duration)
    {
        int divisor = Math.Min(TimerHertz / hertz, ushort.MaxValue);
        lock (_monitor)
        {
            _endTime = Environment.TickCount64 + (long)duration.TotalMilliseconds;
            if (!_isSounding)
            {
                new Thread(StopInTime) { Name = "speaker", IsBackground = true }.UnsafeStart();
                _isSounding = true;
            }

            ports.Write(ModePort, SquareWaveOnChannel2);
            ports.Write(Channel2Port, (byte)divisor);
            ports.Write(Channel2Port, divisor >> 8);
            ports.Write(SystemControlPort, ports.Read(SystemControlPort) & WritableBits | GateAndSpeaker);
            Monitor.Pulse(_monitor);
        }
    }

    private void StopInTime()
    {
        lock (_monitor)
        {
            while (_endTime - Environment.TickCount64 is > 0 and long left)
            {
                Monitor.Wait(_monitor, (int)left);
            }

            ports.Write(SystemControlPort, ports.Read(SystemControlPort) & WritableBits & ~GateAndSpeaker);
            _isSounding = false;
        }
    }
}
