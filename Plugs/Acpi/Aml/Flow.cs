namespace CosmosKernel.Acpi.Aml;

/// <summary>Where execution goes after a statement.</summary>
internal enum Flow
{
    Next,
    Break,
    Continue,
    Return,

    /// <summary>While a table loads: past the rest of the innermost If or While.</summary>
    Abandon,
}
