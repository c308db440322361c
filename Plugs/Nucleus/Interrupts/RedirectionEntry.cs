namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>An I/O APIC's redirection entry (82093AA, 3.2.4). Its low half is also the form of a local vector table entry.</summary>
internal readonly struct RedirectionEntry(ulong bits)
{
    private const int DeliveryShift = 8;
    private const int DestinationModeShift = 11;
    private const int PendingShift = 12;
    private const int PolarityShift = 13;
    private const int TriggerShift = 15;
    private const int MaskShift = 16;
    private const int DestinationShift = 56;
    private const ulong DeliveryMask = 7;

    public ulong Bits => bits;

    public byte Vector => (byte)bits;

    public DeliveryMode Delivery => (DeliveryMode)((bits >> DeliveryShift) & DeliveryMask);

    public DestinationMode DestinationMode => (DestinationMode)Bit(DestinationModeShift);

    /// <summary>The delivery status: the interrupt waits for the bus or for a local APIC.</summary>
    public bool IsSendPending => Bit(PendingShift) != 0;

    public Polarity Polarity => (Polarity)Bit(PolarityShift);

    public TriggerMode Trigger => (TriggerMode)Bit(TriggerShift);

    public bool IsMasked => Bit(MaskShift) != 0;

    public byte Destination => (byte)(bits >> DestinationShift);

    /// <summary>A masked entry. Only fixed and lowest-priority delivery can be level-triggered, and an SMI needs vector 0.</summary>
    public static RedirectionEntry Create(
        byte vector,
        byte destination,
        TriggerMode trigger = TriggerMode.Edge,
        Polarity polarity = Polarity.ActiveHigh,
        DeliveryMode delivery = DeliveryMode.Fixed,
        DestinationMode destinationMode = DestinationMode.Physical) => new(
            (delivery == DeliveryMode.SystemManagement ? 0UL : vector)
            | ((ulong)delivery << DeliveryShift)
            | ((ulong)destinationMode << DestinationModeShift)
            | ((ulong)polarity << PolarityShift)
            | (delivery <= DeliveryMode.LowestPriority ? (ulong)trigger << TriggerShift : 0)
            | (1UL << MaskShift)
            | ((ulong)destination << DestinationShift));

    public RedirectionEntry WithMask(bool masked) => new(masked ? bits | (1UL << MaskShift) : bits & ~(1UL << MaskShift));

    public RedirectionEntry WithDestination(byte destination) =>
        new((bits & ~((ulong)byte.MaxValue << DestinationShift)) | ((ulong)destination << DestinationShift));

    private byte Bit(int shift) => (byte)((bits >> shift) & 1);
}
