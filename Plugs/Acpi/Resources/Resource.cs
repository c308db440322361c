using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Resources;

/// <summary>
/// One descriptor of a resource template (ACPI 6.5, section 6.4). Match it against the derived classes.
/// A descriptor that has none of its own, such as a vendor's, offers only <see cref="Data"/>.
/// </summary>
public abstract class Resource
{
    private protected Resource()
    {
    }

    /// <summary>The descriptor's bytes, from its tag on.</summary>
    public ReadOnlyMemory<byte> Data { get; internal set; }

    /// <summary>Decodes a template, such as the buffer that <c>_PRS</c> gives.</summary>
    /// <exception cref="AcpiException">The template is malformed.</exception>
    public static IReadOnlyList<Resource> ParseTemplate(ReadOnlySpan<byte> template) =>
        ResourceTemplate.Parse(new AmlBuffer(template.ToArray()));
}
