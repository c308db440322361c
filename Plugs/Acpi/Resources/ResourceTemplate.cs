using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Resources;

/// <summary>The buffers that _CRS and _PRS return and _SRS takes: descriptors, and then an end tag.</summary>
internal static class ResourceTemplate
{
    private const int SmallTypeShift = 3;
    private const int SmallLengthMask = 7;
    private const int IsaInterrupts = 16;

    /// <summary>A checksum of zero means that there is none.</summary>
    private static ReadOnlySpan<byte> EndTag => [((int)ResourceType.End << SmallTypeShift) | 1, 0];

    public static IReadOnlyList<Resource> Parse(AmlValue template) =>
        [.. Split(BytesOf(template)).Select(descriptor => descriptor.Decode())];

    /// <summary>A field's Connection has one descriptor, and may lack the end tag.</summary>
    public static Resource? ParseFirst(byte[] template) => Split(template).Select(descriptor => descriptor.Decode()).FirstOrDefault();

    public static byte[] Concatenate(byte[] first, byte[] second) => [.. Body(first), .. Body(second), .. EndTag];

    /// <summary>What _SRS needs to choose one interrupt: the descriptor of _PRS that offers it, with that one alone.</summary>
    public static AmlBuffer SelectInterrupt(AmlValue possible, uint number)
    {
        Descriptor offer = Split(BytesOf(possible))
            .First(descriptor => descriptor.Decode() is InterruptResource lines && lines.Numbers.Contains(number));
        if (offer.Type == ResourceType.Irq)
        {
            ushort mask = (ushort)(1 << (int)(number % IsaInterrupts));
            return new AmlBuffer([offer.Bytes[0], .. BitConverter.GetBytes(mask), .. offer.Bytes[3..], .. EndTag]);
        }

        byte[] body = [offer.Bytes[Descriptor.LargeHeader], 1, .. BitConverter.GetBytes(number)];
        return new AmlBuffer([offer.Bytes[0], .. BitConverter.GetBytes((ushort)body.Length), .. body, .. EndTag]);
    }

    private static byte[] BytesOf(AmlValue template) =>
        (template.Object as AmlBuffer ?? throw new AcpiException($"expected a resource template, but found {template.Type}")).Bytes;

    private static ReadOnlySpan<byte> Body(byte[] template) =>
        template.AsSpan(0, Split(template).Sum(descriptor => descriptor.Bytes.Count));

    private static IEnumerable<Descriptor> Split(byte[] template)
    {
        for (int offset = 0; template.Length > 0;)
        {
            if (template.Length - offset < EndTag.Length)
            {
                throw new AcpiException(AmlError.NoEndTag, "a resource template has no end tag");
            }

            byte tag = template[offset];
            (var type, int length) = tag >= Descriptor.LargeFlag
                ? ((ResourceType)tag, Descriptor.LargeHeader + (int)Bits.ReadBytes(template, offset + 1, sizeof(ushort)))
                : ((ResourceType)(tag >> SmallTypeShift), 1 + (tag & SmallLengthMask));
            if (offset + length > template.Length)
            {
                throw new AcpiException(
                    AmlError.BadResource, $"the resource descriptor at offset {offset} runs past the end of its template");
            }

            if (type == ResourceType.End)
            {
                yield break;
            }

            yield return new Descriptor(type, new ArraySegment<byte>(template, offset, length));
            offset += length;
        }
    }
}
