using System.Text;

namespace CosmosKernel.Drivers.Disks;

/// <summary>NVM Express. Each namespace of a controller is a disk. The offsets are those of Identify (NVMe 1.4, section 5.15.2).</summary>
[Driver("nvme")]
internal sealed class NvmeDriver : PciDriver
{
    private const byte NonVolatileSubclass = 0x08;
    private const byte NvmeInterface = 0x02;

    // What to identify.
    private const uint OneNamespace = 0;
    private const uint Controller = 1;
    private const uint ActiveNamespaces = 2;

    // Of the controller.
    private const int Model = 24;
    private const int ModelLength = 40;
    private const int TransferLimit = 77;
    private const int NamespaceCount = 516;
    private const int MostNamespaces = 1024;

    // Of a namespace.
    private const int SectorCount = 0;
    private const int ChosenFormat = 26;
    private const int FormatMask = 0xF;
    private const int Attributes = 99;
    private const byte WriteProtected = 1;
    private const int Formats = 128;
    private const int SectorSizeShift = 2;
    private const int SmallestSectorShift = 9;
    private const int LargestSectorShift = 12;

    protected override bool Probe(PciFunction function) =>
        function is { Class: StorageClass.Code, Subclass: NonVolatileSubclass, ProgrammingInterface: NvmeInterface };

    protected override void Start(PciDevice device)
    {
        var controller = new NvmeController(device);
        MemoryRange answer = controller.Identify(Controller, 0);
        string model = Encoding.Latin1.GetString(answer.Bytes.Slice(Model, ModelLength)).Trim(' ', '\0');
        int maxTransfer = NvmeController.TransferLimitOf(answer.Read8(TransferLimit));
        foreach (uint id in ListNamespaces(controller, answer.Read32(NamespaceCount)))
        {
            answer = controller.Identify(OneNamespace, id);
            long sectors = (long)answer.Read64(SectorCount);
            MemoryRange format = answer.Slice(Formats + ((answer.Read8(ChosenFormat) & FormatMask) * sizeof(uint)), sizeof(uint));
            int shift = format.Read8(SectorSizeShift);
            bool hasMetadata = format.Read16(0) != 0;
            if (sectors <= 0)
            {
                continue;
            }

            if (hasMetadata || shift is < SmallestSectorShift or > LargestSectorShift)
            {
                device.Log($"namespace {id} is left out: its sectors have metadata, or are not of 512 to 4096 bytes");
                continue;
            }

            bool isReadOnly = (answer.Read8(Attributes) & WriteProtected) != 0;
            device.Offer(new NvmeDisk(controller, id, model, 1 << shift, sectors, isReadOnly, maxTransfer));
        }

        device.Stopping += controller.ShutDown;
    }

    private static List<uint> ListNamespaces(NvmeController controller, uint count)
    {
        List<uint> ids = [];
        try
        {
            MemoryRange list = controller.Identify(ActiveNamespaces, 0);
            for (int offset = 0; offset < list.Length && list.Read32(offset) != 0; offset += sizeof(uint))
            {
                ids.Add(list.Read32(offset));
            }
        }
        catch (IOException)
        {
            // Version 1.0 has no such list.
            for (uint id = 1; id <= Math.Min(count, MostNamespaces); id++)
            {
                ids.Add(id);
            }
        }

        return ids;
    }
}
