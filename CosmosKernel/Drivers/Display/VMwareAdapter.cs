using CosmosKernel.Core;
using CosmosKernel.Drivers.Pci;

namespace CosmosKernel.Drivers.Display;

/// <summary>VMware's SVGA II, which VirtualBox calls VMSVGA. It shows a change only when a command in its queue tells it to.</summary>
internal sealed class VMwareAdapter : IDisplayAdapter
{
    private const ushort VendorId = 0x15AD;
    private const ushort DeviceId = 0x0405;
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

    private readonly ushort _indexPort;
    private readonly VideoMemory _memory;
    private readonly DeviceMemory _queue;
    private readonly Setting _boot;
    private Setting _current;

    private VMwareAdapter(ushort indexPort)
    {
        _indexPort = indexPort;
        _memory = VideoMemory.Map(Read(indexPort, Register.MemoryStart), Read(indexPort, Register.MemorySize));
        _queue = DeviceMemory.Map(Read(indexPort, Register.QueueStart), QueueLength);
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

    public DisplayKind Kind => DisplayKind.VMware;

    public static VMwareAdapter? Find(IEnumerable<PciFunction> cards)
    {
        if (cards.FirstOrDefault(card => card is { VendorId: VendorId, DeviceId: DeviceId }) is not { } card
            || card.GetBar(0) is not { IsPort: true, Address: > 0 } ports)
        {
            return null;
        }

        card.Enable();
        ushort indexPort = (ushort)ports.Address;
        PortOwners.Claim(indexPort, (int)ports.Length, "display");
        Write(indexPort, Register.Id, Version2);
        return Read(indexPort, Register.Id) == Version2 && Read(indexPort, Register.QueueSize) >= QueueLength && Read(indexPort, Register.MemorySize) > 0
            ? new VMwareAdapter(indexPort)
            : null;
    }

    public Scanout? TrySetMode(int width, int height)
    {
        if (width > Read(_indexPort, Register.MaxWidth) || height > Read(_indexPort, Register.MaxHeight) || !_memory.Holds(width, height))
        {
            return null;
        }

        Apply(new Setting((uint)width, (uint)height, BitsPerPixel, Enable: 1, QueueReady: 1));
        return ReadSetting() == _current ? _memory.Screen(Read(_indexPort, Register.ScreenOffset), width, height, Read(_indexPort, Register.BytesPerRow)) : null;
    }

    /// <summary>Never waits: if two updates are queued, the card has not begun the second, and that will show this picture.</summary>
    public void Refresh()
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

        Write(_indexPort, Register.Sync, 1);
    }

    public void Restore() => Apply(_boot);

    private static uint Read(ushort indexPort, Register register)
    {
        Ports.Write32(indexPort, (uint)register);
        return Ports.Read32((ushort)(indexPort + 1));
    }

    private static void Write(ushort indexPort, Register register, uint value)
    {
        Ports.Write32(indexPort, (uint)register);
        Ports.Write32((ushort)(indexPort + 1), value);
    }

    private Setting ReadSetting() => new(
        Read(_indexPort, Register.Width),
        Read(_indexPort, Register.Height),
        Read(_indexPort, Register.BitsPerPixel),
        Read(_indexPort, Register.Enable),
        Read(_indexPort, Register.QueueReady));

    private void Apply(Setting setting)
    {
        _current = setting;
        Write(_indexPort, Register.QueueReady, 0);
        if (setting.Enable != 0)
        {
            Write(_indexPort, Register.Width, setting.Width);
            Write(_indexPort, Register.Height, setting.Height);
            Write(_indexPort, Register.BitsPerPixel, setting.BitsPerPixel);
        }

        Write(_indexPort, Register.Enable, setting.Enable);
        _queue.Write32(QueueMin, FirstCommand);
        _queue.Write32(QueueMax, QueueLength);
        _queue.Write32(QueueNext, FirstCommand);
        _queue.Write32(QueueStop, FirstCommand);
        Write(_indexPort, Register.QueueReady, setting.QueueReady);
    }

    private readonly record struct Setting(uint Width, uint Height, uint BitsPerPixel, uint Enable, uint QueueReady);
}
