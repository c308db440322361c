namespace CosmosKernel.Drivers.Disks;

/// <summary>The status and error registers at the end of a command, or when its time ran out.</summary>
internal readonly record struct AtaResult(AtaStatus Status, byte Error, bool TimedOut = false, bool ControllerFailed = false)
{
    public bool Succeeded => !TimedOut && !ControllerFailed && (Status & (AtaStatus.Error | AtaStatus.DeviceFault)) == 0;

    public override string ToString() => TimedOut ? "the drive did not answer in time"
        : $"the {(ControllerFailed ? "transfer failed" : "drive reports an error")} (status {(byte)Status:X2}, error {Error:X2})";
}
