using CosmosKernel.Devices;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed unsafe class ScanoutTests
{
    [Theory]
    [InlineData(800, 600, 112, 84, 800, 600)]
    [InlineData(320, 200, 32, 84, 960, 600)]
    [InlineData(1920, 1080, 0, 96, 1024, 576)]
    [InlineData(768, 1536, 320, 0, 384, 768)]
    public void A_picture_is_centred_and_keeps_its_shape(int width, int height, int left, int top, int shownWidth, int shownHeight) =>
        Assert.Equal(
            Scanout.Rgb32((top * 4096) + (left * 4), shownWidth, shownHeight, 4096),
            Scanout.Rgb32(0, 1024, 768, 4096).Fit(width, height));

    [Theory]
    [InlineData(3, 0, 16, "112233112233EEEE 445566445566EEEE")]
    [InlineData(4, 16, 0, "3322110033221100 6655440066554400")]
    public void Pixels_are_converted_and_the_padding_is_left_alone(int bytesPerPixel, int redShift, int blueShift, string expected)
    {
        byte[] memory = [.. Enumerable.Repeat((byte)0xEE, 16)];
        fixed (byte* pixels = memory)
        {
            new Scanout((nint)pixels, new PixelLayout(2, 2, 8, bytesPerPixel, redShift, 8, blueShift)).Show([0x112233, 0x445566], 1, 2);
        }

        Assert.Equal(expected.Replace(" ", ""), Convert.ToHexString(memory));
    }
}
