namespace CosmosKernel.Drivers.Disks;

/// <summary>PCI's class of mass storage controllers.</summary>
internal static class StorageClass
{
    public const byte Code = 0x01;
}
