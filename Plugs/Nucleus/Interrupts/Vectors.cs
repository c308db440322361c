namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>The use of each interrupt vector. An epilogue is named by its vector.</summary>
internal static class Vectors
{
    public const int Count = 256;

    public const byte Nmi = 2;
    public const byte DoubleFault = 8;
    public const byte MachineCheck = 18;

    /// <summary>The masked 8259s can still raise a spurious interrupt, which must not look like a fault.</summary>
    public const byte FirstLegacy = 0x20;

    /// <summary>Global interrupt number n has this vector plus n.</summary>
    public const byte FirstLine = 0x30;
    public const int LineCount = Timer - FirstLine;

    public const byte Timer = 0xF0;
    public const byte Reschedule = 0xF1;
    public const byte CrossCall = 0xF2;

    /// <summary>Does nothing but end a halt, or bring a thread to its upcall.</summary>
    public const byte Wake = 0xF3;

    /// <summary>A software interrupt, by which a thread takes its upcall after a nucleus call.</summary>
    public const byte Upcall = 0xF4;

    /// <summary>Every I/O APIC line that has no driver is aimed here.</summary>
    public const byte Stray = 0xF5;
    public const byte ApicError = 0xFE;
    public const byte Spurious = 0xFF;
}
