namespace CosmosKernel.Drivers.Disks;

/// <summary>A <see cref="Disk"/> throws this in place of a transfer, from a change of its medium until it has been refreshed.</summary>
internal sealed class MediumChangedException() : IOException("the disc was taken out or changed");
