using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Devices;

/// <summary>One function's configuration space. Without an address the function is absent, and reads as all ones.</summary>
internal sealed class PciFunctionSpace(IPciConfiguration configuration, PciAddress? function) : IAddressSpace
{
    private const ulong Length = 4096;

    /// <summary>Finds the function that a region belongs to, from the _ADR of its device and the bridges above that.</summary>
    public static IAddressSpace Open(AcpiNamespace space, OperationRegion region)
    {
        var devices = new List<NamespaceNode>();
        NamespaceNode? root = null;
        for (NamespaceNode? node = region.Scope; node is not null && root is null; node = node.Parent)
        {
            if (node.Type == AmlType.Device)
            {
                devices.Insert(0, node);
                root = space.IdsOf(node).Any(PciRootBridge.Ids.Contains) ? node : null;
            }
        }

        try
        {
            // _BBN may itself read this region, and then means the function on bus 0.
            region.Backing = new PciFunctionSpace(space.Host.Pci, default(PciAddress));
            PciAddress own = devices.Count == 0 ? default : AddressOf(space, devices[^1], default) ?? default;
            region.Backing = new PciFunctionSpace(space.Host.Pci, own);
            return root is null ? region.Backing : new PciFunctionSpace(space.Host.Pci, Descend(space, PciRootBridge.Read(space, root), devices));
        }
        finally
        {
            region.Backing = null;
        }
    }

    public ulong Read(ulong address, int size)
    {
        int step = StepFor(address, size);
        ulong value = 0;
        for (int done = 0; done < size; done += step)
        {
            ulong part = function is { } present ? configuration.Read(present, (int)address + done, step) : uint.MaxValue;
            value |= (part & Bits.Mask(step * Bits.PerByte)) << (done * Bits.PerByte);
        }

        return value;
    }

    public void Write(ulong address, int size, ulong value)
    {
        int step = StepFor(address, size);
        for (int done = 0; done < size && function is { } present; done += step)
        {
            configuration.Write(present, (int)address + done, step, (uint)((value >> (done * Bits.PerByte)) & Bits.Mask(step * Bits.PerByte)));
        }
    }

    /// <summary>The hardware takes aligned accesses of up to four bytes.</summary>
    private static int StepFor(ulong address, int size)
    {
        int step = Math.Min(size, sizeof(uint));
        return address > Length - (ulong)size ? throw new AcpiException($"offset 0x{address:X} lies outside PCI configuration space")
            : address % (ulong)step == 0 ? step
            : sizeof(byte);
    }

    private static PciAddress? Descend(AcpiNamespace space, PciRootBridge root, List<NamespaceNode> devices)
    {
        var bus = new PciAddress(root.Bus, 0, 0, root.Segment);
        PciAddress address = AddressOf(space, root.Node, bus) ?? bus;
        for (int index = 1; index < devices.Count; index++)
        {
            if (AddressOf(space, devices[index], bus) is not { } next)
            {
                continue;
            }

            address = next;
            if (index == devices.Count - 1)
            {
                break;
            }

            uint header = space.Host.Pci.Read(address, PciRegister.HeaderType, sizeof(byte));
            if (header == byte.MaxValue)
            {
                return null;
            }

            if (!PciRegister.IsBridge(header))
            {
                // What lies below an endpoint, such as a disk or a USB port, has addresses of another kind.
                break;
            }

            bus = bus with { Bus = (byte)space.Host.Pci.Read(address, PciRegister.SecondaryBus, sizeof(byte)) };
            if (bus.Bus == 0)
            {
                return null;
            }
        }

        return address;
    }

    /// <summary>_ADR has the device in its upper word and the function in its lower.</summary>
    private static PciAddress? AddressOf(AcpiNamespace space, NamespaceNode device, PciAddress bus) => space.EvaluateInteger(device, "_ADR") is { } address
        ? bus with { Device = (byte)((address >> 16) % PciAddress.DevicesPerBus), Function = (byte)((ushort)address < PciAddress.FunctionsPerDevice ? address : 0) }
        : null;
}
