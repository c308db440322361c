using System.Buffers.Binary;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Transport;

/// <summary>
/// Protects the packets of one direction, in place. A packet is its length, its body and a tag. This class itself is the absence of
/// protection, with which a connection begins.
/// </summary>
internal class PacketCipher
{
    public const int LengthSize = sizeof(uint);

    /// <summary>What the padding rounds up to.</summary>
    public virtual int BlockSize => 8;

    public virtual int TagSize => 0;

    /// <summary>How many bytes at the start are left out of that rounding.</summary>
    public virtual int UnpaddedSize => 0;

    /// <summary>How many bytes <see cref="ReadLength"/> needs.</summary>
    public virtual int HeadSize => LengthSize;

    /// <summary>Comes once before each <see cref="Open"/>. Nothing vouches for the result yet.</summary>
    public virtual uint ReadLength(Span<byte> head, uint sequence) => BinaryPrimitives.ReadUInt32BigEndian(head);

    /// <summary>Throws unless the tag is right.</summary>
    public virtual void Open(Span<byte> packet, uint sequence)
    {
    }

    public virtual void Seal(Span<byte> packet, uint sequence)
    {
    }

    public static ProtocolException Damaged() => new("a packet is damaged", DisconnectReason.DamagedPacket);
}
