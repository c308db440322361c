namespace CosmosKernel.Tests.Host.Terminal;

internal sealed class ManualClock : TimeProvider
{
    public long Milliseconds { get; set; }

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => Milliseconds;
}
