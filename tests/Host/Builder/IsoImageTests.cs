using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Builder.Image;
using CosmosKernel.Builder.Linking;
using CosmosKernel.Builder.Pipeline;
using DiscUtils.Iso9660;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class IsoImageTests : IDisposable
{
    private const int Sector = 2048;

    private static readonly BootFiles Boot = new(Filled(2 * Sector, 'B'), new LoadImage(0, Filled(5000, 'K'), 9000), Filled(70, 'S'), Filled(4 * Sector, 'U'), Filled(Sector, '3'));

    private readonly Workshop _workshop = new();

    public void Dispose() => _workshop.Dispose();

    [Fact]
    public void A_BIOS_finds_the_boot_stage_and_the_stage_finds_the_kernel()
    {
        byte[] disc = Write();

        Assert.Equal("\0CD001\u0001EL TORITO SPECIFICATION", Encoding.ASCII.GetString(disc, 17 * Sector, 30));
        int catalog = BitConverter.ToInt32(disc, (17 * Sector) + 0x47) * Sector;
        Assert.Equal([1, 0], disc[catalog..][..2]);
        Assert.Equal(0, (ushort)MemoryMarshal.Cast<byte, ushort>(disc.AsSpan(catalog, 32)).ToArray().Sum(word => word));
        Assert.Equal([0x88, 0, 0, 0, 0, 0, 4, 0], disc[(catalog + 32)..][..8]);

        int stage = BitConverter.ToInt32(disc, catalog + 40);
        int[] table = MemoryMarshal.Cast<byte, int>(disc.AsSpan((stage * Sector) + 8, 28)).ToArray();
        Assert.Equal((stage, 2 * Sector, 9000), (table[0], table[1], table[4]));
        Assert.Equal(Boot.BiosStage[36..], disc[(stage * Sector)..][36..table[1]]);
        Assert.Equal(Boot.Kernel.Bytes, disc[(table[2] * Sector)..][..table[3]]);
        Assert.Equal(Boot.Symbols, disc[(table[5] * Sector)..][..table[6]]);
    }

    [Theory]
    [InlineData("/docs/Привет мир.txt")]
    [InlineData(@"bin\hello")]
    [InlineData("a/b/c/archive.tar.gz")]
    public void Extra_files_keep_their_names(string path)
    {
        using var disc = new CDReader(new MemoryStream(Write(path)), joliet: true, hideVersions: true);

        // ISO 9660 ends a name that has no extension with a dot, which readers drop.
        string stored = Assert.Single(disc.GetFiles("", "*", SearchOption.AllDirectories), each => each.TrimEnd('.').EndsWith(Path.Combine(path.Split('/', '\\')), StringComparison.Ordinal));
        using var file = new StreamReader(disc.OpenFile(stored, FileMode.Open));
        Assert.Equal("contents", file.ReadToEnd());
    }

    [Theory]
    [InlineData("BOOT/kernel.bin", "/boot/kernel.bin is there already")]
    [InlineData("boot", "is there already")]
    [InlineData("../up", "not a valid path")]
    [InlineData("/", "not a valid path")]
    [InlineData("a-name-of-sixty-five-characters-is-one-more-than-Joliet-can-store", "64 characters")]
    public void A_bad_name_is_explained(string path, string reason) => Assert.Contains(reason, Assert.Throws<BuildException>(() => Write(path)).Message);

    [Fact]
    public void The_disc_depends_neither_on_the_clock_nor_on_what_was_in_memory()
    {
        // Names of odd and even lengths, in directories and path tables of several sectors.
        string[] paths = [.. Enumerable.Range(0, 300).Select(index => index % 2 == 0 ? $"d{index}/f{index}.txt" : $"many/{index}")];
        byte[] first = Write(paths);
        Thread.Sleep(TimeSpan.FromSeconds(1));

        Assert.Equal(first, Write(paths));
    }

    private static byte[] Filled(int length, char letter) => Encoding.ASCII.GetBytes(new string(letter, length));

    private byte[] Write(params string[] paths)
    {
        IsoImage.Write(_workshop.PathOf("disc.iso"), Boot, paths.Select(path => (_workshop.Write("source", "contents"), path)));
        return File.ReadAllBytes(_workshop.PathOf("disc.iso"));
    }
}
