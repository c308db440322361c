namespace Cosmos.HAL;

public enum VendorID
{
    AMD = 0x1022,
    Bochs = 0x1234,
    VMWare = 0x15AD,
    Intel = 0x8086,
    VirtualBox = 0x80EE,
}
