namespace CosmosKernel.Acpi.Resources;

/// <summary>One descriptor of a resource template (ACPI 6.5, section 6.4).</summary>
internal abstract record Resource;
