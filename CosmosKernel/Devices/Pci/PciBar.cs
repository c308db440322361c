namespace CosmosKernel.Devices;

/// <summary>The range of ports or memory in a base address register.</summary>
public readonly struct PciBar
{
    internal PciBar(ulong address, ulong length, bool isPort)
    {
        Address = address;
        Length = length;
        IsPort = isPort;
    }

    /// <summary>It is 0 if the firmware assigned none.</summary>
    public ulong Address { get; }

    /// <summary>In bytes or in ports.</summary>
    public ulong Length { get; }

    /// <summary>Whether it is a range of I/O ports.</summary>
    public bool IsPort { get; }
}
