namespace CosmosKernel.Drivers.Mouse;

/// <summary>The packet formats, by the id with which a mouse announces them.</summary>
internal enum MouseProtocol
{
    Plain = 0,
    Wheel = 3,
    FiveButtons = 4,
}
