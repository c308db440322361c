namespace CosmosKernel.Drivers.Disks;

/// <summary>What all the disk drivers say when a command fails, and how long they wait for one.</summary>
internal static class DiskFailures
{
    public const string Reported = "the drive reports an error";

    /// <summary>Long enough for a drive to spin up, or to give up on a bad sector.</summary>
    public static TimeSpan CommandLimit => TimeSpan.FromSeconds(30);

    public static TimeoutException NoAnswer() => new("the drive did not answer in time");
}
