namespace Cosmos.HAL.Drivers.Video;

/// <summary>The sizes that <see cref="System.Graphics.VGAScreen"/> takes. VGA's registers are not offered.</summary>
public class VGADriver
{
    public enum TextSize
    {
        Size40x25,
        Size40x50,
        Size80x25,
        Size80x50,
        Size90x30,
        Size90x60,
    }

    public enum ScreenSize
    {
        Size640x480,
        Size720x480,
        Size320x200,
    }
}
