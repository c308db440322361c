namespace CosmosKernel.Builder.Launch;

/// <summary>
/// A snapshot freezes a raw image, and its machine writes to a file of changes from then on. Whoever else used the image would miss the
/// newer files, and by writing to it would ruin them. So it stays with that machine, on its port.
/// </summary>
internal static class Snapshots
{
    public static LaunchException Refusal(string image, string hypervisor, string machine) => new(
        $"A snapshot in {hypervisor} has frozen {image}, and the files written since are with the machine in {machine}. "
        + $"Delete the snapshots in {hypervisor}, which moves those files to the disk, or delete that machine to go on without them.");
}
