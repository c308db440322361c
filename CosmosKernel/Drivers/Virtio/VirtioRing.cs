using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Virtio;

/// <summary>
/// Works a <see cref="VirtioQueue"/> with many buffers in it at a time (Virtio 1.2, section 2.7). <see cref="Describe"/> a buffer,
/// <see cref="Offer"/> it, <see cref="Publish"/> a batch, and <see cref="Take"/> those that have come back.
/// It uses pointers, because the methods of a <see cref="MemoryRange"/> cost a call each. All indexes are masked.
/// </summary>
internal sealed unsafe class VirtioRing
{
    /// <summary>The feature by which each side says at which entry it wants to be told (section 2.7.7).</summary>
    public const ulong EventIndex = 1 << 29;

    private const ushort HasNext = 1;
    private const ushort DeviceWrites = 2;

    // Of each ring, in words. The word after the entries is the event.
    private const int Flags = 0;
    private const int Index = 1;
    private const int Entries = 2;
    private const ushort DoNotTell = 1;

    private readonly VirtioTransport _transport;
    private readonly int _number;
    private readonly VirtioQueue _queue;
    private readonly bool _hasEvents;
    private readonly int _mask;
    private readonly Descriptor* _descriptors;
    private readonly ushort* _available;
    private readonly ushort* _used;
    private ushort _offered;
    private ushort _published;
    private ushort _taken;

    public VirtioRing(Device device, VirtioTransport transport, int number, ulong features)
    {
        int size = transport.GetQueueSize(number);
        if (!int.IsPow2(size))
        {
            throw new NotSupportedException($"the device's queue {number} has {size} entries");
        }

        _transport = transport;
        _number = number;
        _queue = new VirtioQueue(device, size);
        _hasEvents = (features & EventIndex) != 0;
        _mask = size - 1;
        _descriptors = (Descriptor*)AddressOf(_queue.Descriptors);
        _available = (ushort*)AddressOf(_queue.Available);
        _used = (ushort*)AddressOf(_queue.Used);
    }

    public int Size => _mask + 1;

    /// <summary>The buffers that have come back and are not yet taken.</summary>
    public int Returned => (ushort)(Volatile.Read(ref _used[Index]) - _taken);

    /// <summary>The buffers that have been offered and are not yet taken.</summary>
    public int Untaken => (ushort)(_offered - _taken);

    public int Unpublished => (ushort)(_offered - _published);

    private UsedEntry* UsedEntries => (UsedEntry*)(_used + Entries);

    /// <summary>Gives the queue to a device that has been reset, empty and muted.</summary>
    public void Start(ushort vector)
    {
        _offered = _published = _taken = 0;
        _transport.AddQueue(_number, _queue, vector);
        Mute();
    }

    /// <param name="index">The descriptor's.</param>
    /// <param name="address">Physical.</param>
    /// <param name="length">In bytes.</param>
    /// <param name="isWrittenByDevice">Otherwise the device reads it.</param>
    /// <param name="headLength">If it is not 0, so many bytes get this descriptor, and the rest the next.</param>
    public void Describe(int index, ulong address, int length, bool isWrittenByDevice, int headLength)
    {
        ushort flags = isWrittenByDevice ? DeviceWrites : default;
        if (headLength != 0)
        {
            _descriptors[index & _mask] = new Descriptor(address, headLength, (ushort)(flags | HasNext), (ushort)(index + 1));
            index++;
        }

        _descriptors[index & _mask] = new Descriptor(address + (ulong)headLength, length - headLength, flags, Next: 0);
    }

    public void Offer(int index) => _available[Entries + (_offered++ & _mask)] = (ushort)index;

    /// <summary>Shows the device what has been offered, and rings only if it has asked for that.</summary>
    public void Publish()
    {
        if (Show())
        {
            Ring();
        }
    }

    /// <summary>Any thread may call it.</summary>
    public void Ring() => _transport.Notify(_number);

    /// <summary>The first half of <see cref="Publish"/>. Returns whether the device waits for <see cref="Ring"/>.</summary>
    public bool Show()
    {
        ushort count = (ushort)Unpublished;
        if (count == 0)
        {
            return false;
        }

        _published = _offered;
        Volatile.Write(ref _available[Index], _offered);
        Interlocked.MemoryBarrier();
        return _hasEvents
            ? (ushort)(_offered - Volatile.Read(ref *(ushort*)(UsedEntries + Size)) - 1) < count
            : (Volatile.Read(ref _used[Flags]) & DoNotTell) == 0;
    }

    /// <summary>Takes a buffer that has come back. Returns its descriptor's index, and the bytes that the device has written.</summary>
    public int Take(out int length)
    {
        UsedEntry entry = UsedEntries[_taken++ & _mask];
        length = entry.Length;
        return entry.Index;
    }

    /// <summary>Takes all at once, if all have come back.</summary>
    public bool TryTakeAll()
    {
        if (Volatile.Read(ref _used[Index]) != _offered)
        {
            return false;
        }

        _taken = _offered;
        return true;
    }

    /// <summary>Asks for one interrupt, when more than so many are there to take. It may be too late, so look afterwards.</summary>
    public void InterruptBeyond(int count)
    {
        if (_hasEvents)
        {
            _available[Entries + Size] = (ushort)(_taken + count);
        }
        else
        {
            _available[Flags] = 0;
        }

        Interlocked.MemoryBarrier();
    }

    public void Mute()
    {
        if (_hasEvents)
        {
            _available[Entries + Size] = (ushort)(_taken - 1);
        }
        else
        {
            _available[Flags] = DoNotTell;
        }
    }

    private static void* AddressOf(MemoryRange range) => Unsafe.AsPointer(ref MemoryMarshal.GetReference(range.Bytes));

    private readonly record struct Descriptor(ulong Address, int Length, ushort Flags, ushort Next);

    private readonly record struct UsedEntry(int Index, int Length);
}
