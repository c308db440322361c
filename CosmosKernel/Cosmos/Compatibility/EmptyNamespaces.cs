// Kernels import these without using anything from them, and a namespace exists only if it holds a type.

namespace Cosmos.Build.Common
{
    file static class Anchor;
}

namespace Cosmos.Core.IOGroup.Network
{
    file static class Anchor;
}

namespace Cosmos.Core.Multiboot.Tags
{
    file static class Anchor;
}

namespace Cosmos.Core_Asm
{
    file static class Anchor;
}

namespace Cosmos.Core_Plugs.System
{
    file static class Anchor;
}

namespace Cosmos.Debug.Kernel.Plugs.Asm
{
    file static class Anchor;
}

namespace Cosmos.HAL.Audio
{
    file static class Anchor;
}

namespace Cosmos.HAL.BlockDevice.Ports
{
    file static class Anchor;
}

namespace Cosmos.HAL.BlockDevice.Registers
{
    file static class Anchor;
}

namespace Cosmos.HAL.Debug
{
    file static class Anchor;
}

namespace Cosmos.HAL.Drivers.Audio
{
    file static class Anchor;
}

namespace Cosmos.HAL.Drivers.Network
{
    file static class Anchor;
}

namespace Cosmos.HAL.Drivers.PCI.Audio
{
    file static class Anchor;
}

namespace Cosmos.HAL.Drivers.PCI.Network
{
    file static class Anchor;
}

namespace Cosmos.HAL.Drivers.USB
{
    file static class Anchor;
}

namespace Cosmos.HAL.Network
{
    file static class Anchor;
}

namespace Cosmos.IL2CPU.API.Attribs
{
    file static class Anchor;
}

namespace Cosmos.IL2CPU.Plugs
{
    file static class Anchor;
}

namespace Cosmos.System.Audio.DSP.Processing
{
    file static class Anchor;
}

namespace Cosmos.System.Audio.IO
{
    file static class Anchor;
}

namespace Cosmos.System.FileSystem.FAT.Listing
{
    file static class Anchor;
}

namespace Cosmos.System.FileSystem.ISO9660
{
    file static class Anchor;
}

namespace Cosmos.System.Graphics.Extensions
{
    file static class Anchor;
}

namespace Cosmos.System.Helpers
{
    file static class Anchor;
}

namespace Cosmos.System.IO
{
    file static class Anchor;
}

namespace Cosmos.System.Network.ARP
{
    file static class Anchor;
}

namespace Cosmos.System.Network.Config
{
    file static class Anchor;
}

namespace Cosmos.System.Network.IPv4.TCP.FTP
{
    file static class Anchor;
}

namespace Cosmos.System.Network.IPv4.UDP.DHCP
{
    file static class Anchor;
}

namespace Cosmos.System.Network.IPv4.UDP.DNS
{
    file static class Anchor;
}

namespace Cosmos.System_Plugs.System.IO
{
    file static class Anchor;
}

namespace XSharp.Assembler.x86
{
    file static class Anchor;
}

namespace XSharp.x86.Params
{
    file static class Anchor;
}
