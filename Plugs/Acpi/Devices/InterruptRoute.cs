namespace CosmosKernel.Acpi.Devices;

/// <summary>A global system interrupt, and how it signals.</summary>
internal readonly record struct InterruptRoute(uint Number, bool IsEdge = false, bool IsActiveLow = true);
