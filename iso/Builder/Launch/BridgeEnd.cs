namespace CosmosKernel.Builder.Launch;

internal enum BridgeEnd
{
    PortClosed,
    UserLeft,
}
