namespace CosmosKernel.Drivers.Displays;

/// <summary>The "DISPI" registers of Bochs's VGA, which QEMU's and VirtualBox's have too.</summary>
internal sealed class BochsAdapter : Display
{
    private const int FirstPort = 0x1CE;
    private const int PortCount = 2;
    private const int IndexPort = 0;
    private const int DataPort = 1;
    private const ushort FirstIdWith32Bits = 0xB0C2;
    private const ushort LastId = 0xB0CF;
    private const ushort Enabled = 0x01;
    private const ushort LinearFrameBuffer = 0x40;
    private const ushort BitsPerPixel = 32;
    private const int WidthStep = 8;

    private readonly PortRange _ports;
    private readonly MemoryRange _memory;
    private readonly Setting _boot;

    private BochsAdapter(PortRange ports, MemoryRange memory)
    {
        _ports = ports;
        _memory = memory;
        _boot = Current;
    }

    private enum Register : ushort
    {
        Id = 0,
        Width = 1,
        Height = 2,
        BitsPerPixel = 3,
        Enable = 4,
        VirtualWidth = 6,
    }

    private Setting Current =>
        new(Read(Register.Width), Read(Register.Height), Read(Register.BitsPerPixel), Read(Register.VirtualWidth), Read(Register.Enable));

    /// <summary>Finds the card if it is the one that shows the boot screen.</summary>
    public static BochsAdapter? Find(Device device, ulong memorySize)
    {
        PortRange ports = device.ClaimPorts(FirstPort, PortCount);
        bool isShowing = Read(ports, Register.Id) is >= FirstIdWith32Bits and <= LastId && (Read(ports, Register.Enable) & Enabled) != 0;
        return isShowing && BootScreenAddress != 0 ? new BochsAdapter(ports, VideoMemory.Map(device, BootScreenAddress, memorySize)) : null;
    }

    public override DisplayMode? TrySetMode(int width, int height)
    {
        width = (width + WidthStep - 1) / WidthStep * WidthStep;
        if (!_memory.Holds(width, height))
        {
            return null;
        }

        Apply(new Setting((ushort)width, (ushort)height, BitsPerPixel, (ushort)width, Enabled | LinearFrameBuffer));
        Setting taken = Current;
        return (taken.Width, taken.Height, taken.BitsPerPixel) == (width, height, BitsPerPixel)
            ? new DisplayMode(_memory, width, height, taken.VirtualWidth * sizeof(int))
            : null;
    }

    public override void Restore() => Apply(_boot);

    private void Apply(Setting setting)
    {
        Write(Register.Enable, 0);
        Write(Register.Width, setting.Width);
        Write(Register.Height, setting.Height);
        Write(Register.BitsPerPixel, setting.BitsPerPixel);
        Write(Register.Enable, setting.Enable);
        Write(Register.VirtualWidth, setting.VirtualWidth);
    }

    private static ushort Read(PortRange ports, Register register)
    {
        ports.Write16(IndexPort, (ushort)register);
        return ports.Read16(DataPort);
    }

    private ushort Read(Register register) => Read(_ports, register);

    private void Write(Register register, ushort value)
    {
        _ports.Write16(IndexPort, (ushort)register);
        _ports.Write16(DataPort, value);
    }

    private readonly record struct Setting(ushort Width, ushort Height, ushort BitsPerPixel, ushort VirtualWidth, ushort Enable);
}
