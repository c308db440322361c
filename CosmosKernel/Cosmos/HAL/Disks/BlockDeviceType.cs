namespace Cosmos.HAL.BlockDevice;

public enum BlockDeviceType
{
    HardDrive,
    RemovableCD,
    Removable,
}
