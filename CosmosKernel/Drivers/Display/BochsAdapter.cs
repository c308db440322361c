using CosmosKernel.Core;
using CosmosKernel.Drivers.Pci;

namespace CosmosKernel.Drivers.Display;

/// <summary>The "DISPI" registers of Bochs's VGA, which QEMU's and VirtualBox's have too.</summary>
internal sealed class BochsAdapter : IDisplayAdapter
{
    private const ushort IndexPort = 0x1CE;
    private const ushort DataPort = 0x1CF;
    private const ushort FirstIdWith32Bits = 0xB0C2;
    private const ushort LastId = 0xB0CF;
    private const ushort Enabled = 0x01;
    private const ushort LinearFrameBuffer = 0x40;
    private const ushort BitsPerPixel = 32;
    private const int WidthStep = 8;

    /// <summary>What every such card has, for one that is not on PCI.</summary>
    private const ulong LeastMemory = 4 << 20;

    private readonly VideoMemory _memory;
    private readonly Setting _boot = Current;

    private BochsAdapter(VideoMemory memory) => _memory = memory;

    private enum Register : ushort
    {
        Id = 0,
        Width = 1,
        Height = 2,
        BitsPerPixel = 3,
        Enable = 4,
        VirtualWidth = 6,
    }

    public DisplayKind Kind => DisplayKind.Bochs;

    private static Setting Current =>
        new(Read(Register.Width), Read(Register.Height), Read(Register.BitsPerPixel), Read(Register.VirtualWidth), Read(Register.Enable));

    /// <summary>Finds the card if it is the one that shows the boot screen.</summary>
    public static BochsAdapter? Find(ulong bootScreen, IEnumerable<PciFunction> cards)
    {
        if (bootScreen == 0 || Read(Register.Id) is < FirstIdWith32Bits or > LastId || (Read(Register.Enable) & Enabled) == 0)
        {
            return null;
        }

        PortOwners.Claim(IndexPort, DataPort - IndexPort + 1, "display");
        PciBar? memory = cards.Select(card => card.GetBar(0)).FirstOrDefault(bar => bar?.Address == bootScreen);
        return new BochsAdapter(VideoMemory.Map(bootScreen, memory?.Length ?? LeastMemory));
    }

    public Scanout? TrySetMode(int width, int height)
    {
        width = (width + WidthStep - 1) / WidthStep * WidthStep;
        if (!_memory.Holds(width, height))
        {
            return null;
        }

        Apply(new Setting((ushort)width, (ushort)height, BitsPerPixel, (ushort)width, Enabled | LinearFrameBuffer));
        Setting taken = Current;
        return (taken.Width, taken.Height, taken.BitsPerPixel) == (width, height, BitsPerPixel)
            ? _memory.Screen(0, width, height, taken.VirtualWidth * sizeof(int))
            : null;
    }

    /// <summary>The card shows its memory as it is.</summary>
    public void Refresh()
    {
    }

    public void Restore() => Apply(_boot);

    private static void Apply(Setting setting)
    {
        Write(Register.Enable, 0);
        Write(Register.Width, setting.Width);
        Write(Register.Height, setting.Height);
        Write(Register.BitsPerPixel, setting.BitsPerPixel);
        Write(Register.Enable, setting.Enable);
        Write(Register.VirtualWidth, setting.VirtualWidth);
    }

    private static ushort Read(Register register)
    {
        Ports.Write16(IndexPort, (ushort)register);
        return Ports.Read16(DataPort);
    }

    private static void Write(Register register, ushort value)
    {
        Ports.Write16(IndexPort, (ushort)register);
        Ports.Write16(DataPort, value);
    }

    private readonly record struct Setting(ushort Width, ushort Height, ushort BitsPerPixel, ushort VirtualWidth, ushort Enable);
}
