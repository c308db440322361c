namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>
/// The interrupt controller and timer inside each CPU: SDM volume 3, chapter 12. Every member acts on the CPU that calls it,
/// so the caller is at level ½ or 1. Sending needs interrupts off, as it takes two writes.
/// </summary>
internal struct LocalApic<TRegisters>(TRegisters registers)
    where TRegisters : struct, IApicRegisters
{
    private const int IdShift = 24;
    private const int DeliveryShift = 8;
    private const int AudienceShift = 18;
    private const int TimerModeShift = 17;
    private const int LogicalIds = 8;
    private const uint RegisterSpacing = 16;
    private const uint SoftwareEnable = 1 << 8;
    private const uint SendPending = 1 << 12;
    private const uint Assert = 1 << 14;
    private const uint Masked = 1 << 16;
    private const uint FlatModel = uint.MaxValue;
    private const uint DivideBy16 = 3;
    private const int DeliveryPolls = 1_000_000;

    private double _ticksPerNanosecond;

    public readonly bool IsExtended => registers.IsExtended;

    public readonly uint Id => IsExtended ? registers.Read(ApicRegister.Id) : registers.Read(ApicRegister.Id) >> IdShift;

    public readonly byte Version => (byte)registers.Read(ApicRegister.Version);

    /// <summary>Whether the last IPI has been accepted. An x2APIC has no such status, and queues what it sends.</summary>
    public readonly bool IsDelivered => IsExtended || (registers.Read(ApicRegister.Command) & SendPending) == 0;

    /// <summary>The timer's counter, which runs down.</summary>
    public readonly uint TimerCount => registers.Read(ApicRegister.CurrentCount);

    public readonly void Initialize(int cpuIndex)
    {
        registers.Write(ApicRegister.SpuriousVector, SoftwareEnable | Vectors.Spurious);
        if (!IsExtended)
        {
            registers.Write(ApicRegister.DestinationFormat, FlatModel);
            registers.Write(ApicRegister.LogicalDestination, cpuIndex < LogicalIds ? 1u << (IdShift + cpuIndex) : 0);
        }

        registers.Write(ApicRegister.Pin0, Masked);
        registers.Write(ApicRegister.Pin1, Masked);
        registers.Write(ApicRegister.TimerDivider, DivideBy16);
        StartTimerTicks(0, Vectors.Timer, ApicTimerMode.OneShot, masked: true);
        registers.Write(ApicRegister.Error, Vectors.ApicError);
        TakeErrors();
        EndFirmwareInterrupts();
        registers.Write(ApicRegister.TaskPriority, 0);
    }

    /// <summary>Makes LINT0 or LINT1 a source of NMIs.</summary>
    public readonly void UsePinForNmi(int pin, Polarity polarity) => registers.Write(
        pin == 0 ? ApicRegister.Pin0 : ApicRegister.Pin1,
        RedirectionEntry.Create(0, 0, TriggerMode.Edge, polarity, DeliveryMode.Nmi).WithMask(false).Bits);

    public readonly void EndOfInterrupt() => registers.Write(ApicRegister.EndOfInterrupt, 0);

    /// <summary>Returns the errors since the last call. A write is what makes the register show them.</summary>
    public readonly uint TakeErrors()
    {
        registers.Write(ApicRegister.ErrorStatus, 0);
        return registers.Read(ApicRegister.ErrorStatus);
    }

    /// <summary>Sends an IPI. It fails if the previous one is never accepted.</summary>
    public readonly bool Send(IpiAudience audience, byte vector, uint apicId = 0, DeliveryMode delivery = DeliveryMode.Fixed)
    {
        for (int polls = 0; !IsDelivered; polls++)
        {
            if (polls == DeliveryPolls)
            {
                return false;
            }
        }

        ulong command = vector | ((uint)delivery << DeliveryShift) | Assert | ((uint)audience << AudienceShift);
        if (IsExtended)
        {
            command |= (ulong)apicId << 32;
        }
        else
        {
            registers.Write(ApicRegister.CommandDestination, apicId << IdShift);
        }

        registers.Write(ApicRegister.Command, command);
        return true;
    }

    public readonly bool SendInit(uint apicId) => Send(IpiAudience.One, 0, apicId, DeliveryMode.Init);

    /// <summary>Starts a CPU in real mode at the beginning of a page below 1 MB.</summary>
    public readonly bool SendStartup(uint apicId, ulong page) => Send(IpiAudience.One, (byte)(page / Limits.PageSize), apicId, DeliveryMode.Startup);

    public void SetTimerFrequency(double ticksPerSecond) => _ticksPerNanosecond = ticksPerSecond / Limits.NanosecondsPerSecond;

    /// <summary>Starts the timer. A time that the counter cannot hold is cut to the longest that it can.</summary>
    public readonly void StartTimer(long nanoseconds, byte vector, ApicTimerMode mode, bool masked = false)
    {
        double ticks = (nanoseconds * _ticksPerNanosecond) + 1;
        StartTimerTicks(ticks < 1 ? 1 : ticks < uint.MaxValue ? (uint)(long)ticks : uint.MaxValue, vector, mode, masked);
    }

    /// <summary>Starts the timer from a count; 0 stops it. A count that was still running may ring first, already with the new vector.</summary>
    public readonly void StartTimerTicks(uint ticks, byte vector, ApicTimerMode mode, bool masked)
    {
        registers.Write(ApicRegister.Timer, vector | ((uint)mode << TimerModeShift) | (masked ? Masked : 0));
        registers.Write(ApicRegister.InitialCount, ticks);
    }

    /// <summary>A masked timer goes on counting, and raises no interrupt.</summary>
    public readonly void MaskTimer(bool masked) => registers.Write(ApicRegister.Timer, (registers.Read(ApicRegister.Timer) & ~Masked) | (masked ? Masked : 0));

    /// <summary>
    /// A reset of the CPU alone leaves the I/O APIC's routes in place. The BIOS then takes interrupts through them and ends none,
    /// and each would block its whole priority class for good.
    /// </summary>
    private readonly void EndFirmwareInterrupts()
    {
        // Each EOI ends the highest one in service.
        for (ApicRegister word = ApicRegister.LastInService; word >= ApicRegister.FirstInService; word -= RegisterSpacing)
        {
            for (uint inService = registers.Read(word); inService != 0; inService &= inService - 1)
            {
                EndOfInterrupt();
            }
        }
    }
}
