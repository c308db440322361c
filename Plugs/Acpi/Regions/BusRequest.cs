using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Acpi.Regions;

/// <summary>One access to a field of a bus's region.</summary>
public sealed class BusRequest
{
    internal BusRequest(RegionField field, TransferDirection direction)
    {
        IsWrite = direction == TransferDirection.Write;
        Protocol = field.Access.Protocol;
        Length = field.Access.MessageLength;
        if (field.Access.Connection is { } template)
        {
            Connection = ResourceTemplate.ParseFirst(template) as ConnectionResource;
        }

        if (field.Region.Space == RegionSpace.GeneralPurposeIO)
        {
            Pins = [.. Connection?.Addresses.Skip(field.FirstPin).Take(field.BitLength) ?? []];
        }
        else
        {
            Command = field.Region.Address + (ulong)(field.BitOffset / Bits.PerByte);
        }
    }

    /// <summary>Whether AML writes the field, or else reads it.</summary>
    public bool IsWrite { get; }

    /// <summary>The region's address plus the field's offset. On SMBus the device's address is in its second byte.</summary>
    public ulong Command { get; }

    /// <summary>The attribute of the field's <c>AccessAs</c>, such as 6 for a byte, 8 for a word and 10 for a block.</summary>
    public int Protocol { get; }

    /// <summary>The number of bytes, for the protocols whose attribute names one.</summary>
    public int Length { get; }

    /// <summary>The field's <c>Connection</c>, or null.</summary>
    public ConnectionResource? Connection { get; }

    /// <summary>For GPIO, the pins that the message's bits stand for, from the lowest bit on.</summary>
    public IReadOnlyList<uint> Pins { get; } = [];
}
