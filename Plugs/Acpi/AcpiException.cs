namespace CosmosKernel.Acpi;

/// <summary>The firmware's tables or code are at fault, or ask for what cannot be done.</summary>
internal sealed class AcpiException(string message) : Exception(message)
{
    /// <summary>The table, offset and method of the innermost statement that failed, if AML was running.</summary>
    public string? Location { get; set; }

    public override string Message => Location is null ? base.Message : $"{Location}: {base.Message}";
}
