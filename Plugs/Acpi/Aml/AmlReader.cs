using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Decodes AML's primitives (ACPI 6.5, section 20.2), and never reads beyond the table.</summary>
internal struct AmlReader(byte[] code, int position)
{
    private const int LengthSizeShift = 6;
    private const int LengthLowBits = 4;

    public int Position { get; set; } = position;

    public readonly bool IsAtName => StartsName(Peek());

    public static bool StartsName(int first) =>
        NameSeg.IsLeadCharacter(first)
        || (Opcode)first is Opcode.RootPrefix or Opcode.ParentPrefix or Opcode.DualNamePrefix or Opcode.MultiNamePrefix;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly byte Peek() => (uint)Position < (uint)code.Length ? code[Position] : throw Truncated();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ReadByte()
    {
        byte value = Peek();
        Position++;
        return value;
    }

    public ushort ReadWord() => BinaryPrimitives.ReadUInt16LittleEndian(ReadBytes(sizeof(ushort)));

    public uint ReadDWord() => BinaryPrimitives.ReadUInt32LittleEndian(ReadBytes(sizeof(uint)));

    public ulong ReadQWord() => BinaryPrimitives.ReadUInt64LittleEndian(ReadBytes(sizeof(ulong)));

    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        if ((uint)count > (uint)(code.Length - Position))
        {
            Position = code.Length;
            throw Truncated();
        }

        Position += count;
        return code.AsSpan(Position - count, count);
    }

    public ReadOnlySpan<byte> ReadString()
    {
        ReadOnlySpan<byte> text = ReadBytes(code.AsSpan(Position).IndexOf((byte)0));
        Position++;
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Opcode ReadOpcode()
    {
        int first = ReadByte();
        return (Opcode)(first == (int)Opcode.ExtendedPrefix ? (first << 8) | ReadByte() : first);
    }

    public readonly Opcode PeekOpcode()
    {
        AmlReader ahead = this;
        return ahead.ReadOpcode();
    }

    /// <summary>Steps over a one-byte opcode if it comes next.</summary>
    public bool TryRead(Opcode opcode)
    {
        bool isNext = Peek() == (int)opcode;
        Position += isNext ? 1 : 0;
        return isNext;
    }

    /// <summary>Reads a PkgLength as a plain number.</summary>
    public int ReadLength()
    {
        int lead = ReadByte();
        int following = lead >> LengthSizeShift;
        int length = following == 0 ? lead : lead & ((1 << LengthLowBits) - 1);
        for (int index = 0; index < following; index++)
        {
            length |= ReadByte() << (LengthLowBits + (8 * index));
        }

        return length;
    }

    /// <summary>Reads a PkgLength, and returns where its package ends.</summary>
    public int ReadPackageEnd()
    {
        int end = Position + ReadLength();
        if (end > code.Length)
        {
            Position = code.Length;
            throw Truncated();
        }

        return end >= Position ? end : throw new AcpiException("a package is shorter than its own length field");
    }

    public NameSeg ReadSegment() => new(BinaryPrimitives.ReadUInt32LittleEndian(ReadSegments(1).Span));

    public NameString ReadName()
    {
        Position += NameString.ReadPrefix(code.AsSpan(Position), out PathAnchor anchor, out int count);
        return new NameString(ReadSegments(count), anchor);
    }

    private static AcpiException Truncated() => new("the table ends in the middle of a term");

    /// <summary>Some firmware has characters in its names that the grammar forbids. As in ACPICA, they become asterisks.</summary>
    private static byte[] Repair(ReadOnlySpan<byte> segments) =>
        [.. segments.ToArray().Select(character => NameSeg.IsCharacter(character) ? character : (byte)'*')];

    private ReadOnlyMemory<byte> ReadSegments(int count)
    {
        ReadOnlySpan<byte> segments = ReadBytes(count * NameSeg.Size);
        foreach (byte character in segments)
        {
            if (!NameSeg.IsCharacter(character))
            {
                return Repair(segments);
            }
        }

        return code.AsMemory(Position - segments.Length, segments.Length);
    }
}
