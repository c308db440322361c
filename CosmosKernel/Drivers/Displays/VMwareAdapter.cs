namespace CosmosKernel.Drivers.Displays;

/// <summary>VMware's SVGA II, which VirtualBox calls VMSVGA. It shows a change only when a command in its queue tells it to.</summary>
internal sealed class VMwareAdapter : Display
{
    private const ushort VendorId = 0x15AD;
    private const ushort DeviceId = 0x0405;
    private const int IndexPort = 0;
    private const int ValuePort = 1;
    private const uint Version2 = 0x9000_0002;
    private const uint BitsPerPixel = 32;

    // The queue starts with its four bounds. Later versions keep more registers in the rest of that page.
    private const int QueueMin = 0;
    private const int QueueMax = 4;
    private const int QueueNext = 8;
    private const int QueueStop = 12;
    private const int FirstCommand = 0x1000;
    private const int QueueLength = 0x1_0000;
    private const int CommandRoom = QueueLength - FirstCommand;
    private const uint UpdateCommand = 1;

    private readonly PortRange _ports;
    private readonly MemoryRange _memory;
    private readonly MemoryRange _queue;
    private readonly Setting _boot;
    private Setting _current;

    private VMwareAdapter(Device card, PortRange ports)
    {
        _ports = ports;
        _memory = VideoMemory.Map(card, Read(ports, Register.MemoryStart), Read(ports, Register.MemorySize));
        _queue = card.MapMemory(Read(ports, Register.QueueStart), QueueLength);
        _boot = ReadSetting();
    }

    private enum Register : uint
    {
        Id = 0,
        Enable = 1,
        Width = 2,
        Height = 3,
        MaxWidth = 4,
        MaxHeight = 5,
        BitsPerPixel = 7,
        BytesPerRow = 12,
        MemoryStart = 13,
        ScreenOffset = 14,
        MemorySize = 15,
        QueueStart = 18,
        QueueSize = 19,
        QueueReady = 20,
        Sync = 21,
    }

    public override bool NeedsRefresh => true;

    public static bool Matches(PciFunction card) => card is { VendorId: VendorId, DeviceId: DeviceId };

    public static VMwareAdapter? Find(PciDevice card)
    {
        PortRange ports = card.GetPortBar(0);
        Write(ports, Register.Id, Version2);
        bool hasMemory = Read(ports, Register.QueueSize) >= QueueLength && Read(ports, Register.MemorySize) > 0;
        return Read(ports, Register.Id) == Version2 && hasMemory ? new VMwareAdapter(card, ports) : null;
    }

    public override DisplayMode? TrySetMode(int width, int height)
    {
        if (width > Read(_ports, Register.MaxWidth) || height > Read(_ports, Register.MaxHeight) || !_memory.Holds(width, height))
        {
            return null;
        }

        Apply(new Setting((uint)width, (uint)height, BitsPerPixel, Enable: 1, QueueReady: 1));
        uint offset = Read(_ports, Register.ScreenOffset);
        if (ReadSetting() != _current || offset > _memory.Length)
        {
            return null;
        }

        MemoryRange pixels = _memory.Slice((int)offset, _memory.Length - (int)offset);
        return new DisplayMode(pixels, width, height, (int)Read(_ports, Register.BytesPerRow));
    }

    /// <summary>Never waits: if two updates are queued, the card has not begun the second, and that will show this picture.</summary>
    public override void Refresh()
    {
        ReadOnlySpan<uint> update = [UpdateCommand, 0, 0, _current.Width, _current.Height];
        if (_current.QueueReady == 0)
        {
            return;
        }

        int next = (int)_queue.Read32(QueueNext);
        if ((next - (int)_queue.Read32(QueueStop) + CommandRoom) % CommandRoom < 2 * update.Length * sizeof(uint))
        {
            foreach (uint word in update)
            {
                _queue.Write32(next, word);
                next = next + sizeof(uint) == QueueLength ? FirstCommand : next + sizeof(uint);
            }

            _queue.Write32(QueueNext, (uint)next);
        }

        Write(_ports, Register.Sync, 1);
    }

    public override void Restore() => Apply(_boot);

    private static uint Read(PortRange ports, Register register)
    {
        ports.Write32(IndexPort, (uint)register);
        return ports.Read32(ValuePort);
    }

    private static void Write(PortRange ports, Register register, uint value)
    {
        ports.Write32(IndexPort, (uint)register);
        ports.Write32(ValuePort, value);
    }

    private Setting ReadSetting() => new(
        Read(_ports, Register.Width),
        Read(_ports, Register.Height),
        Read(_ports, Register.BitsPerPixel),
        Read(_ports, Register.Enable),
        Read(_ports, Register.QueueReady));

    private void Apply(Setting setting)
    {
        _current = setting;
        Write(_ports, Register.QueueReady, 0);
        if (setting.Enable != 0)
        {
            Write(_ports, Register.Width, setting.Width);
            Write(_ports, Register.Height, setting.Height);
            Write(_ports, Register.BitsPerPixel, setting.BitsPerPixel);
        }

        Write(_ports, Register.Enable, setting.Enable);
        _queue.Write32(QueueMin, FirstCommand);
        _queue.Write32(QueueMax, QueueLength);
        _queue.Write32(QueueNext, FirstCommand);
        _queue.Write32(QueueStop, FirstCommand);
        Write(_ports, Register.QueueReady, setting.QueueReady);
    }

    private readonly record struct Setting(uint Width, uint Height, uint BitsPerPixel, uint Enable, uint QueueReady);
}
