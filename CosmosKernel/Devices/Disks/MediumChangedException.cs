namespace CosmosKernel.Devices;

/// <summary>A <see cref="Disk"/> throws this in place of a transfer, from a change of its medium until it has been refreshed.</summary>
public sealed class MediumChangedException() : IOException("the disc was taken out or changed");
