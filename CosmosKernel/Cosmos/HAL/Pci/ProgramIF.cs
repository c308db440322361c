namespace Cosmos.HAL;

public enum ProgramIF
{
    SATA_VendorSpecific = 0,
    SATA_AHCI = 1,
    SATA_SerialStorageBus = 2,
    SAS_SerialStorageBus = 1,
    NVM_NVMHCI = 1,
    NVM_NVMExpress = 2,
}
