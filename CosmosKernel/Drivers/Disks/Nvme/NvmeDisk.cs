namespace CosmosKernel.Drivers.Disks;

/// <summary>One namespace of an NVMe controller.</summary>
internal sealed class NvmeDisk(NvmeController controller, uint id, string model, int sectorSize, long sectors, bool isReadOnly, int limit)
    : Disk("nvme")
{
    private const byte FlushOpcode = 0x00;
    private const byte WriteOpcode = 0x01;
    private const byte ReadOpcode = 0x02;

    /// <summary>For the buffers at addresses that the controller cannot take. It is below the size of a large object.</summary>
    private const int DetourSize = 64 * 1024;

    public override string Description => model;

    public override int SectorSize => sectorSize;

    public override long SectorCount => sectors;

    public override bool IsReadOnly => isReadOnly;

    public override int MaxTransfer => limit;

    private byte[] Detour => field ??= new byte[DetourSize];

    protected override void Read(long sector, Span<byte> buffer)
    {
        if (BufferAddress.IsMultipleOf(buffer, sizeof(uint)))
        {
            Transfer(ReadOpcode, sector, buffer);
            return;
        }

        for (int done = 0; done < buffer.Length; done += DetourSize)
        {
            Span<byte> part = Detour.AsSpan(0, Math.Min(DetourSize, buffer.Length - done));
            Transfer(ReadOpcode, sector + (done / sectorSize), part);
            part.CopyTo(buffer[done..]);
        }
    }

    protected override void Write(long sector, ReadOnlySpan<byte> bytes)
    {
        if (BufferAddress.IsMultipleOf(bytes, sizeof(uint)))
        {
            Transfer(WriteOpcode, sector, bytes);
            return;
        }

        for (int done = 0; done < bytes.Length; done += DetourSize)
        {
            ReadOnlySpan<byte> part = bytes.Slice(done, Math.Min(DetourSize, bytes.Length - done));
            part.CopyTo(Detour);
            Transfer(WriteOpcode, sector + (done / sectorSize), Detour.AsSpan(0, part.Length));
        }
    }

    protected override void Flush() => controller.Execute(new NvmeCommand { Opcode = FlushOpcode, Namespace = id });

    protected override void Reset() => controller.Reset();

    private void Transfer(byte opcode, long sector, ReadOnlySpan<byte> buffer)
    {
        uint lastSector = (uint)(buffer.Length / sectorSize) - 1;
        controller.Execute(new NvmeCommand { Opcode = opcode, Namespace = id, Sector = sector, Word12 = lastSector }, buffer);
    }
}
