using CosmosKernel.Core;
using CosmosKernel.Network;

namespace CosmosKernel.Devices;

/// <summary>
/// Joins a driver's <see cref="NetworkCard"/> to the stack. The stack's lock guards all here, and is held for every call to the driver.
/// Frames are taken in batches, since the stack sends its answers and wakes the sockets' owners when a batch ends.
/// </summary>
internal sealed class CardLink : ILink
{
    private const int BatchFrames = 64;
    private const int BatchBytes = 256 * 1024;

    /// <summary>With more than so many in a row, it is a flood.</summary>
    private const int UrgentBatches = 4;

    private readonly NetworkCard _card;
    private readonly Device _owner;
    private readonly NetworkStack _stack;
    private readonly FloodThread _floodThread;
    private readonly Doorbell _doorbell;
    private Interface? _interface;
    private bool _isRunning;
    private bool _isGone;
    private bool _isLinkUp;
    private bool _isFlooded;
    private bool _wantsRoom;

    public CardLink(NetworkCard card, Device owner)
    {
        ReadOnlySpan<byte> address = card.HardwareAddress;
        if (address.Length != HardwareAddress.Length || HardwareAddress.Read(address) is { IsGroup: true } or { Value: 0 })
        {
            throw new ArgumentException($"'{Convert.ToHexString(address)}' is not the hardware address of a card.");
        }

        HardwareAddress = HardwareAddress.Read(address);
        if (card.CompletesChecksums)
        {
            MaxFrame = card.MaxSegmentedFrame;
            Offloads = MaxFrame > 0 ? LinkOffloads.TransmitChecksum | LinkOffloads.TcpSegmentation : LinkOffloads.TransmitChecksum;
        }

        _card = card;
        _owner = owner;
        _stack = MachineNetwork.Stack;
        _doorbell = new Doorbell(card.Ring);
        _floodThread = new FloodThread(owner, () => ServeBatch(isFloodThread: true));
    }

    public HardwareAddress HardwareAddress { get; }

    public LinkOffloads Offloads { get; }

    public int MaxFrame { get; }

    public void Connect()
    {
        // First of all, since a card may take its time before it receives.
        _card.Start();
        using (_stack.Batch())
        {
            _isRunning = true;
            _interface = MachineNetwork.Add(this);
            _owner.Log($"{_interface.Name} is {HardwareAddress}");
            FollowLink();
        }

        _owner.Stopping += Stop;
        MachinePower.StayedOn += Resume;
    }

    public void Disconnect(Device owner)
    {
        if (owner == _owner)
        {
            _isGone = true;
            _owner.Attempt(Stop);
        }
    }

    public void Serve()
    {
        for (int batches = 1; ServeBatch(isFloodThread: false); batches++)
        {
            if (batches >= UrgentBatches && _floodThread.TryStart())
            {
                LeaveToFloodThread();
                return;
            }
        }
    }

    public Span<byte> BeginSend(int length)
    {
        try
        {
            Span<byte> room = _isRunning ? _card.BeginSend(length) : [];
            if (!room.IsEmpty)
            {
                return room[..length];
            }
        }
        catch (Exception error)
        {
            GiveUp(error);
        }

        _wantsRoom = true;
        return [];
    }

    public void EndSend(int length, in SendOffload offload)
    {
        try
        {
            _card.EndSend(length, new FrameOffload(offload));
        }
        catch (Exception error)
        {
            GiveUp(error);
        }
    }

    public void Flush()
    {
        try
        {
            if (_isRunning)
            {
                _card.Flush();
            }
        }
        catch (Exception error)
        {
            GiveUp(error);
        }
    }

    public void Ring()
    {
        try
        {
            _doorbell.Request();
        }
        catch (Exception error)
        {
            using (_stack.Batch())
            {
                GiveUp(error);
            }
        }
    }

    /// <summary>Returns whether the card may have more.</summary>
    private bool ServeBatch(bool isFloodThread)
    {
        using (_stack.Batch())
        {
            if (!_isRunning)
            {
                return false;
            }

            if (_isFlooded && !isFloodThread)
            {
                _card.Quiet();
                return false;
            }

            TakeFrames(out bool hasMore);
            if (!hasMore)
            {
                _isFlooded = false;
                _card.Acknowledge();
                FollowLink();

                // A frame that slipped in before may have used up the one interrupt that was just asked for.
                hasMore = TakeFrames(out _) > 0;
            }

            if (_wantsRoom)
            {
                _wantsRoom = false;
                _interface!.OnRoom();
            }

            return hasMore;
        }
    }

    private int TakeFrames(out bool isBatchFull)
    {
        int frames = 0;
        for (int bytes = 0; frames < BatchFrames && bytes < BatchBytes && _isRunning; frames++)
        {
            ReadOnlySpan<byte> frame = _card.Receive(out bool isChecksumGood);
            if (frame.IsEmpty)
            {
                isBatchFull = false;
                return frames;
            }

            bytes += frame.Length;
            _interface!.Receive(frame, isChecksumGood);
        }

        isBatchFull = true;
        return frames;
    }

    private void LeaveToFloodThread()
    {
        using (_stack.Batch())
        {
            if (_isRunning)
            {
                _card.Quiet();
                _isFlooded = true;
            }
        }

        _floodThread.Wake();
    }

    private void FollowLink()
    {
        bool isUp = _isRunning && _card.IsLinkUp;
        if (isUp != _isLinkUp)
        {
            _isLinkUp = isUp;
            _interface!.OnLink(isUp);
            KernelLog.Write($"{_interface.Name}: the link is {(isUp ? "up" : "down")}");
        }
    }

    private void Stop()
    {
        using (_stack.Batch())
        {
            bool wasRunning = _isRunning;
            _isRunning = false;
            FollowLink();
            if (wasRunning)
            {
                _card.Stop();
            }
        }
    }

    private void Resume() => _owner.Attempt(() =>
    {
        using (_stack.Batch())
        {
            if (_isRunning || _isGone)
            {
                return;
            }

            _card.Start();
            _isRunning = true;
            _isFlooded = false;
        }

        Serve();
    });

    /// <summary>The stack is in the middle of a step, so it must neither see the exception nor hear of the link just yet.</summary>
    private void GiveUp(Exception error)
    {
        _isRunning = false;
        _isGone = true;
        _owner.Attempt(_card.Stop);
        _owner.Log($"turned off: {error.Message}");
        new Bell(Stop).RingAfter(TimeSpan.Zero);
    }
}
