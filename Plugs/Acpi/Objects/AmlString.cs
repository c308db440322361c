using System.Text;

namespace CosmosKernel.Acpi.Objects;

/// <summary>Text, held without its terminating zero.</summary>
internal sealed class AmlString(byte[] bytes) : AmlBytes(AmlType.String, bytes)
{
    public AmlString(string text)
        : this(Encoding.Latin1.GetBytes(text))
    {
    }

    public string Text => Encoding.Latin1.GetString(Bytes);
}
