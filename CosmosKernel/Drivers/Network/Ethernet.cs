namespace CosmosKernel.Drivers.Network;

/// <summary>What the cards' drivers have in common.</summary>
internal static class Ethernet
{
    public const int AddressLength = 6;
    public const int HeaderLength = 14;

    /// <summary>A power of two that holds any frame from the wire.</summary>
    public const int BufferSize = 2048;

    /// <summary>VirtualBox drops a longer one.</summary>
    public const int MaxSegmentedFrame = 0xFFF0;

    /// <summary>How long queued frames get to leave a card that is stopped.</summary>
    public static TimeSpan DrainLimit => TimeSpan.FromMilliseconds(200);

    public static TimeSpan ResetLimit => TimeSpan.FromSeconds(2);
}
