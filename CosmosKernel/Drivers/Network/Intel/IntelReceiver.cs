using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Network;

/// <summary>The receive ring of an Intel card, with the legacy descriptors that all of them have.</summary>
internal sealed class IntelReceiver(Device device, MemoryRange registers)
{
    private const int Count = 256;
    private const int DescriptorSize = 16;

    /// <summary>So many buffers go back to the card with one write.</summary>
    private const int RefillCount = 32;

    // Control. The bits that are left 0 choose buffers of 2 KB.
    private const uint Enable = 1 << 1;
    private const uint TakesMulticast = 1 << 4;
    private const uint TakesBroadcast = 1 << 15;
    private const uint StripsCrc = 1 << 26;

    private const uint ChecksTransport = 1 << 9;

    // A descriptor's status, with its errors in the upper byte.
    private const ushort Done = 1 << 0;
    private const ushort EndsFrame = 1 << 1;
    private const ushort IgnoreChecksum = 1 << 2;
    private const ushort TransportChecked = 1 << 5;
    private const ushort TransportError = 1 << 13;
    private const ushort FrameErrors = 0x9700;

    private readonly MemoryRange _ring = device.AllocateDma(Count * DescriptorSize);
    private readonly MemoryRange _buffers = device.AllocateDma(Count * Ethernet.BufferSize);
    private int _next;
    private int _takenSinceRefill;
    private bool _isWithinFrame;

    public bool IsOn => (registers.Read32(IntelRegister.ReceiveControl) & Enable) != 0;

    private Span<Descriptor> Descriptors => MemoryMarshal.Cast<byte, Descriptor>(_ring.Bytes);

    public void Start()
    {
        IntelRegister.SetRing(registers, IntelRegister.ReceiveRing, _ring);
        for (int index = 0; index < Count; index++)
        {
            Descriptors[index].Address = _buffers.PhysicalAddress + (ulong)(index * Ethernet.BufferSize);
        }

        _next = 0;
        _isWithinFrame = false;
        registers.Write32(IntelRegister.ReceiveDelay, 0);
        registers.Write32(IntelRegister.ReceiveChecksums, ChecksTransport);
        registers.Write32(IntelRegister.ReceiveControl, Enable | TakesMulticast | TakesBroadcast | StripsCrc);
        Refill();
    }

    public ReadOnlySpan<byte> Receive(out bool isChecksumGood)
    {
        while (true)
        {
            if (_takenSinceRefill >= RefillCount)
            {
                Refill();
            }

            int index = _next;
            ref Descriptor descriptor = ref Descriptors[index];
            int status = Volatile.Read(ref descriptor.Status);
            isChecksumGood = (status & (IgnoreChecksum | TransportChecked | TransportError)) == TransportChecked;
            if ((status & Done) == 0)
            {
                return [];
            }

            descriptor.Status = 0;
            _next = (index + 1) & (Count - 1);
            _takenSinceRefill++;

            // No frame that is worth having needs two buffers.
            bool isWhole = !_isWithinFrame && (status & (EndsFrame | FrameErrors)) == EndsFrame;
            _isWithinFrame = (status & EndsFrame) == 0;
            if (isWhole && descriptor.Length is > 0 and <= Ethernet.BufferSize and var length)
            {
                return _buffers.Bytes.Slice(index * Ethernet.BufferSize, length);
            }
        }
    }

    /// <summary>One descriptor is kept back, since a tail at the head means that the card has none.</summary>
    private void Refill()
    {
        registers.Write32(IntelRegister.ReceiveRing + IntelRegister.RingTail, (uint)((_next - 1) & (Count - 1)));
        _takenSinceRefill = 0;
    }

    [StructLayout(LayoutKind.Explicit, Size = DescriptorSize)]
    private struct Descriptor
    {
        [FieldOffset(0)]
        public ulong Address;

        [FieldOffset(8)]
        public ushort Length;

        [FieldOffset(12)]
        public ushort Status;
    }
}
