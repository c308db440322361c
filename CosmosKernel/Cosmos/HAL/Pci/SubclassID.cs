namespace Cosmos.HAL;

/// <summary>The kinds of mass storage controller.</summary>
public enum SubclassID
{
    SCSIStorageController,
    IDEInterface,
    FloppyDiskController,
    IPIBusController,
    RAIDController,
    ATAController,
    SATAController,
    SASController,
    NVMController,
    UnknownMassStorage,
}
