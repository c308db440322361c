namespace CosmosKernel.Acpi.Hardware;

/// <summary>All that the library needs of a machine, real or simulated.</summary>
internal interface IAcpiHost
{
    IAddressSpace Memory { get; }

    IAddressSpace Ports { get; }

    IPciConfiguration Pci { get; }

    /// <summary>A monotonic clock.</summary>
    TimeSpan Now { get; }

    /// <summary>Copies a table out of physical memory.</summary>
    void CopyMemory(ulong address, Span<byte> destination);

    /// <summary>Atomically replaces an aligned word of physical memory if it holds the expected value.</summary>
    bool TryExchange(ulong address, uint expected, uint value);

    void Sleep(TimeSpan time);

    /// <summary>Waits without giving up the CPU.</summary>
    void Stall(TimeSpan time);

    /// <summary>Reports a fault in the firmware that the library has survived.</summary>
    void Warn(string message);
}
