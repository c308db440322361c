namespace CosmosKernel.Drivers.Disks;

/// <summary>The status and error registers at the end of a command, or when its time ran out.</summary>
internal readonly record struct AtaResult(AtaStatus Status, byte Error, bool TimedOut = false, bool ControllerFailed = false)
{
    public bool Succeeded => !TimedOut && !ControllerFailed && (Status & (AtaStatus.Error | AtaStatus.DeviceFault)) == 0;

    public void ThrowIfFailed()
    {
        if (TimedOut)
        {
            throw DiskFailures.NoAnswer();
        }

        if (!Succeeded)
        {
            string what = ControllerFailed ? "the transfer failed" : DiskFailures.Reported;
            throw new IOException($"{what} (status {(byte)Status:X2}, error {Error:X2})");
        }
    }
}
