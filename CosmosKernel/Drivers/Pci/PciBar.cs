namespace CosmosKernel.Drivers.Pci;

/// <summary>A range of ports or memory that a function decodes. The address is 0 if the firmware assigned none.</summary>
internal readonly record struct PciBar(ulong Address, ulong Length, bool IsPort);
