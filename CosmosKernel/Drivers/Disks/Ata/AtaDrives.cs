namespace CosmosKernel.Drivers.Disks;

/// <summary>What IDE and AHCI do with a drive that has answered.</summary>
internal static class AtaDrives
{
    public static void Offer(Device controller, IAtaLink link, DriveIdentity identity, string diskPrefix)
    {
        if (identity.IsOpticalDrive)
        {
            controller.Offer(new OpticalDrive(link, identity));
        }
        else if (AtaDisk.Supports(identity))
        {
            controller.Offer(new AtaDisk(link, identity, diskPrefix));
        }
        else
        {
            controller.Log($"the drive '{identity.Model}' is of a kind that is not supported");
        }
    }
}
