using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Disks;

/// <summary>What a port shares with its controller (AHCI 1.3.1, section 4.2): one command, and a buffer for data that is copied.</summary>
internal sealed class AhciCommandTable(Device device)
{
    public const int MaxTransferInPlace = 1024 * 1024;

    private const int PageSize = 4096;
    private const int Header = 0;
    private const int ReceivedFrames = 0x400;
    private const int Table = 0x500;
    private const int PacketArea = Table + 0x40;
    private const int Descriptors = Table + 0x80;
    private const int Data = 2 * PageSize;

    private readonly MemoryRange _memory = device.AllocateDma(Data + IAtaLink.MaxTransfer);

    public uint ListAddress => (uint)_memory.PhysicalAddress + Header;

    public uint FramesAddress => (uint)_memory.PhysicalAddress + ReceivedFrames;

    public Span<byte> Buffer => _memory.Bytes[Data..];

    private Span<Descriptor> Regions => MemoryMarshal.Cast<byte, Descriptor>(_memory.Bytes[Descriptors..Data]);

    /// <summary>Describes a command whose data is at the start of <see cref="Buffer"/>.</summary>
    public void Describe(in AtaCommand command, FileAccess direction, int length)
    {
        Regions[0] = new Descriptor(_memory.PhysicalAddress + Data, Math.Max(length, 1));
        DescribeCommand(command, direction, regions: length == 0 ? 0 : 1);
    }

    /// <summary>Describes a command that moves a lent buffer at an even address, page by page.</summary>
    public void DescribeInPlace(in AtaCommand command, FileAccess direction, ReadOnlySpan<DmaRegion> pages)
    {
        Span<Descriptor> regions = Regions;
        for (int index = 0; index < pages.Length; index++)
        {
            regions[index] = new Descriptor(pages[index].PhysicalAddress, pages[index].Length);
        }

        DescribeCommand(command, direction, pages.Length);
    }

    private void DescribeCommand(in AtaCommand command, FileAccess direction, int regions)
    {
        const uint FrameWords = 5;
        const uint IsPacket = 1u << 5;
        const uint IsWrite = 1u << 6;
        const int RegionCountShift = 16;
        const int BytesMoved = Header + 4;
        const int TableAddress = Header + 8;
        const byte RegisterFrame = 0x27;
        const byte IsCommand = 0x80;

        uint kind = (command.Packet is null ? 0 : IsPacket) | (direction == FileAccess.Write ? IsWrite : 0);
        _memory.Write32(Header, FrameWords | kind | ((uint)regions << RegionCountShift));
        _memory.Write32(BytesMoved, 0);
        _memory.Write32(TableAddress, (uint)_memory.PhysicalAddress + Table);

        Span<byte> frame = _memory.Bytes[Table..];
        frame[0] = RegisterFrame;
        frame[1] = IsCommand;
        frame[2] = (byte)command.Operation;
        frame[3] = command is { Packet: not null, UsesDma: true } ? AtaCommand.PacketUsesDma : default;
        BinaryPrimitives.WriteUInt32LittleEndian(frame[4..], (uint)command.Sector);
        frame[7] = command.Device;
        BinaryPrimitives.WriteUInt32LittleEndian(frame[8..], command.IsLong ? (uint)(command.Sector >> 24) : 0);
        BinaryPrimitives.WriteUInt16LittleEndian(frame[12..], command.IsLong ? (ushort)command.Count : (byte)command.Count);
        command.Packet.AsSpan().CopyTo(_memory.Bytes[PacketArea..]);
    }

    /// <summary>A physical region (section 4.2.3.3).</summary>
    [StructLayout(LayoutKind.Explicit, Size = 16)]
    private readonly struct Descriptor(ulong address, int length)
    {
        [FieldOffset(0)] public readonly ulong Address = address;
        [FieldOffset(12)] public readonly int LastByte = length - 1;
    }
}
