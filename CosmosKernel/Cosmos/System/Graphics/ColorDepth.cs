namespace Cosmos.System.Graphics;

public enum ColorDepth
{
    ColorDepth4 = 4,
    ColorDepth8 = 8,
    ColorDepth16 = 16,
    ColorDepth24 = 24,
    ColorDepth32 = 32,
}
