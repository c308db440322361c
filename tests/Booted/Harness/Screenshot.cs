using System.Text;
using BigGustave;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>The screen at one moment. Pixels are 0xRRGGBB, row by row.</summary>
internal sealed record Screenshot(int Width, int Height, int[] Pixels)
{
    public int this[int x, int y] => Pixels[(y * Width) + x];

    public static Screenshot FromPpm(byte[] file)
    {
        const int LongestHeader = 32, BytesPerPixel = 3;
        string[] header = Encoding.ASCII.GetString(file, 0, LongestHeader).Split(' ', '\n');
        int width = int.Parse(header[1]), height = int.Parse(header[2]);
        IEnumerable<byte[]> pixels = file[^(width * height * BytesPerPixel)..].Chunk(BytesPerPixel);
        return new Screenshot(width, height, [.. pixels.Select(pixel => (pixel[0] << 16) | (pixel[1] << 8) | pixel[2])]);
    }

    /// <summary>Writes artifacts/screenshots/NAME.png and returns its path.</summary>
    public string Save(string name)
    {
        var png = PngBuilder.Create(Width, Height, hasAlphaChannel: false);
        for (int i = 0; i < Pixels.Length; i++)
        {
            png.SetPixel((byte)(Pixels[i] >> 16), (byte)(Pixels[i] >> 8), (byte)Pixels[i], i % Width, i / Width);
        }

        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(Images.Artifacts, "screenshots")).FullName, name + ".png");
        File.WriteAllBytes(path, png.Save());
        return path;
    }

    /// <summary>The text on a screen that was drawn with the console font, one line to a row.</summary>
    public string ReadText() => ScreenReader.Read(this);
}
