namespace CosmosKernel.Drivers.Disks;

internal interface IDiskController
{
    /// <summary>The start of its hard disks' names.</summary>
    string DiskPrefix { get; }

    /// <summary>Asks each place for a drive. An empty place answers at once.</summary>
    List<(IAtaLink Link, DriveIdentity Identity)> FindDrives();

    /// <summary>Goes over from polling to interrupts. It may wait for ACPI.</summary>
    void UseInterrupts();
}
