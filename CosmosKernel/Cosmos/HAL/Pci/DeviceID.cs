namespace Cosmos.HAL;

public enum DeviceID
{
    SVGAIIAdapter = 0x0405,
    BGA = 0x1111,
    PCNETII = 0x2000,
    VBVGA = 0xBEEF,
    VBoxGuest = 0xCAFE,
}
