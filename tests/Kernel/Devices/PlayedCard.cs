using System.Collections.Concurrent;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Devices;

namespace CosmosKernel.Tests.Kernel.Devices;

/// <summary>A network card that does on request what QEMU's do rarely or never.</summary>
internal sealed class PlayedCard(string address = "020000000001") : NetworkCard
{
    private const int ShortestFrame = 60, LongestFrame = 1514;

    private readonly byte[] _memory = new byte[LongestFrame];
    private readonly byte[] _rubbish = new byte[ShortestFrame];
    private int _waiting;

    public override ReadOnlySpan<byte> HardwareAddress => Convert.FromHexString(address);

    /// <summary>The calls, and a "frame" for each that was taken. A flood adds none.</summary>
    public ConcurrentQueue<string> Calls { get; } = new();

    public bool IsBroken { get; set; }

    public bool IsFlooded { get; set; }

    /// <summary>So many frames arrive just before an acknowledgement, one before each.</summary>
    public int Latecomers { get; set; }

    public SchedulingPriority? FloodPriority { get; private set; }

    protected internal override void Start() => Calls.Enqueue("start");

    protected internal override void Stop() => Calls.Enqueue("stop");

    protected internal override Span<byte> BeginSend(int length) => IsBroken ? throw new IOException("on purpose") : _memory;

    protected internal override void EndSend(int length, FrameOffload offload) => Calls.Enqueue("send");

    protected internal override void Flush()
    {
    }

    protected internal override ReadOnlySpan<byte> Receive(out bool isChecksumGood)
    {
        isChecksumGood = false;
        if (IsFlooded)
        {
            FloodPriority ??= Calls.Contains("quiet") ? CurrentThread.Priority : null;
            return _rubbish;
        }

        if (_waiting == 0)
        {
            return [];
        }

        _waiting--;
        Calls.Enqueue("frame");
        return _rubbish;
    }

    protected internal override void Acknowledge()
    {
        Calls.Enqueue("acknowledge");
        _waiting = Math.Min(Latecomers, 1);
        Latecomers -= _waiting;
    }

    protected internal override void Quiet() => Calls.Enqueue("quiet");
}
