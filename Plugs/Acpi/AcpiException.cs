namespace CosmosKernel.Acpi;

/// <summary>
/// The firmware's tables or code are at fault, or ask for what cannot be done. If AML was running, the message starts with the
/// table, the offset and the method.
/// </summary>
public sealed class AcpiException : Exception
{
    internal AcpiException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    internal AcpiException(AmlError kind, string message)
        : base(message) => Kind = kind;

    /// <inheritdoc/>
    public override string Message => Location is null ? base.Message : $"{Location}: {base.Message}";

    internal AmlError Kind { get; }

    /// <summary>The table, offset and method of the innermost statement that failed, if AML was running.</summary>
    internal string? Location { get; set; }
}
