using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Iso;
using CosmosKernel.Storage.Names;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

/// <summary>Names as DOS, macOS and Unix store them.</summary>
public sealed class ForeignNameTests : IDisposable
{
    private readonly Judges _judges = new();

    public void Dispose() => _judges.Dispose();

    [Theory]
    [InlineData(437, "ÄRGER.TXT", false)]
    [InlineData(850, "SØÅÕÍ.TXT", false)]
    [InlineData(852, "ŽLUŤ.TXT", false)]
    [InlineData(866, "ПИСЬМО.TXT", false)]
    [InlineData(866, "ПОРТ.DOC", false)]
    [InlineData(737, "ΓΡΑΜΜΑ.TXT", true)]
    public void A_short_name_reads_as_its_code_page_meant(int page, string name, bool mustBeTold)
    {
        Formatted(12).Save(_judges.Image);
        string settings = Path.Join(_judges.Folder, "mtoolsrc");
        File.WriteAllText(settings, $"default_codepage={page}\n");
        Tool.Run("env", $"MTOOLSRC={settings}", "mcopy", "-i", _judges.Image, settings, $"::{name}");
        var disk = MemoryDisk.Load(_judges.Image);
        Assert.Throws<InvalidOperationException>(() => disk.Find(System.Text.Encoding.Unicode.GetBytes(name[..3])));

        var volume = new TestVolume(disk, new VolumeOptions { CodePage = mustBeTold ? DosCodePage.Get(page) : null });
        Assert.Equal([name], volume.Names());
        Assert.StartsWith("default", volume.ReadText($"/{name.ToLowerInvariant()}"));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(ExFat)]
    public void A_name_from_macOS_opens_as_it_is_typed(int bits)
    {
        (string Stored, string Typed)[] names =
        [
            ("cafe\u0301", "CAFÉ"), ("Vie\u0323\u0302t", "Việt"), ("\u0438\u0306", "й"), ("\u304B\u3099", "が"), ("\u1112\u1161\u11AB", "한"),
            ("why\uF025", "why?"), ("etc\uF029", "etc."), ("naïve", "nai\u0308ve"),
        ];
        MemoryDisk disk = Formatted(bits);
        var volume = new TestVolume(disk);
        Array.ForEach(names, name => volume.Write($"/{name.Stored}", name.Typed));
        volume.Volume.Flush();

        volume = new TestVolume(disk);
        Assert.All(names, name => Assert.Equal(name.Typed, volume.ReadText($"/{name.Typed}")));
        Assert.Superset(new HashSet<string> { "why?", "etc.", "cafe\u0301" }, volume.Names().ToHashSet());
        Assert.Equal("why\uF025/a. b\uF029", MacNames.Store("why?/a. b."));
        volume.Write("/new", "replaced");
        volume.Rename("/new", "/why?");
        Assert.Equal("replaced", volume.ReadText("/why\uF025"));
        Array.ForEach(names, name => volume.Remove($"/{name.Typed}"));
        Assert.Empty(volume.Names());
    }

    [Fact]
    public void Of_two_names_that_read_the_same_each_opens_its_own_file()
    {
        var index = new NameIndex<string>(StringComparer.OrdinalIgnoreCase);
        index.Add("e\u0301", "apart");
        index.Add("é", "joined");
        Assert.Equal(("apart", "joined"), (index.Find("E\u0301"), index.Find("É")));
        index.Remove("é", "joined");
        Assert.Equal("apart", index.Find("é"));
    }

    [Theory]
    [InlineData("-R")]
    [InlineData("-R", "-J", "-joliet-long")]
    [InlineData("-R", "-rr_reloc_dir", "rr_moved")]
    public void A_Rock_Ridge_disc_shows_its_Unix_names(params string[] options)
    {
        var files = new Snapshot
        {
            ["/long_file_name.tar.gz"] = [1],
            ["/Makefile"] = [2],
            ["/makefile"] = [3],
            ["/größe; 1?"] = [4],
            ["/" + new string('n', 250)] = [5],
        };
        string deep = "";
        for (int depth = 0; depth < 12; depth++)
        {
            deep += $"/level{depth}";
            files[deep] = null;
        }

        files[$"{deep}/bottom"] = [6];
        string source = _judges.Lay(files);
        File.CreateSymbolicLink($"{source}/level0/link", "../level0/./../Makefile");
        File.CreateSymbolicLink($"{source}/self", ".");
        File.CreateSymbolicLink($"{source}/loop", "loop");
        Tool.Run("xorriso", ["-as", "mkisofs", .. options, "-o", _judges.Image, source]);

        var volume = new TestVolume(new IsoFileSystem(MemoryDisk.Load(_judges.Image, sectorSize: 2048), new VolumeOptions()));
        Assert.All(files.Where(file => file.Value is not null), file => Assert.Equal(file.Value, volume.Read(file.Key)));
        string[] top = [.. files.Keys.Where(path => path.LastIndexOf('/') == 0).Select(path => path[1..]), "loop", "self"];
        Assert.Equal(top.Order(StringComparer.Ordinal), volume.Names());
        Assert.Equal([2], volume.Read("/level0/link"));
        Assert.Contains("a link to '.'", Fails(FileError.NotSupported, () => volume.Read("/self")));
        Fails(FileError.NotSupported, () => volume.Read("/loop"));
    }
}
