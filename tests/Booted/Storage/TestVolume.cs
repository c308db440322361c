using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>A FAT volume within an image, as other people's tools see it.</summary>
internal sealed record TestVolume(string Image, int OffsetMB, int SizeMB)
{
    private const int SectorsPerMB = 2048;

    private string ForMtools => $"{Image}@@{OffsetMB}M";

    private string Scratch => Image + ".scratch";

    public TestVolume Format(int bits, string label)
    {
        Tool.Run("mkfs.fat", "-F", $"{bits}", "-n", label, "--offset", $"{OffsetMB * SectorsPerMB}", Image, $"{SizeMB * 1024}");
        return this;
    }

    public void Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(Scratch, bytes);
        Tool.Run("mcopy", "-i", ForMtools, Scratch, $"::{name}");
    }

    public byte[] Read(string name)
    {
        Tool.Run("mcopy", "-n", "-i", ForMtools, $"::{name}", Scratch);
        return File.ReadAllBytes(Scratch);
    }

    public string ReadText(string name) => Tool.Run("mtype", "-i", ForMtools, $"::{name}");

    /// <summary>All paths, hidden ones too, with a slash after directories.</summary>
    public string List() => string.Join(' ', Tool.Run("mdir", "-/ab", "-i", ForMtools, "::").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line[3..]).Order(StringComparer.Ordinal));

    /// <summary>The number, on the whole disk, of the sector in which these bytes begin.</summary>
    public long FindSector(ReadOnlySpan<byte> bytes) => File.ReadAllBytes(Image).AsSpan().IndexOf(bytes) / ((1 << 20) / SectorsPerMB);

    public void AssertClean()
    {
        File.WriteAllBytes(Scratch, File.ReadAllBytes(Image).AsSpan(OffsetMB << 20, SizeMB << 20));
        Assert.Matches(@"\Afsck.fat [^\n]*\n[^\n]* clusters\n\z", Tool.Run("fsck.fat", "-n", Scratch));
    }
}
