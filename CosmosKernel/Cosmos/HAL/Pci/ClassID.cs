namespace Cosmos.HAL;

/// <summary>PCI's base classes, spelled as in Cosmos.</summary>
public enum ClassID
{
    PCIDevice_2_0,
    MassStorageController,
    NetworkController,
    DisplayController,
    MultimediaDevice,
    MemoryController,
    BridgeDevice,
    SimpleCommController,
    BaseSystemPreiph,
    InputDevice,
    DockingStations,
    Proccesors,
    SerialBusController,
    WirelessController,
    InteligentController,
    SateliteCommController,
    EncryptionController,
    SignalProcessingController,
    ProcessingAccelerators,
    NonEssentialInstsrumentation,
    Coprocessor = 0x40,
    Unclassified = 0xFF,
}
