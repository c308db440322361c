using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class ArchiveTests : IDisposable
{
    private const int BombSize = 40 << 20;

    private readonly TestShell _shell = Reference.CreateShell();

    public void Dispose() => _shell.Dispose();

    private string[] Files => [.. Directory.GetFiles(_shell.Folder, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(_shell.Folder, path)).Order(StringComparer.Ordinal)];

    [Theory]
    [InlineData("tar czf x.tgz d", "tar xzf x.tgz -C out")]
    [InlineData("tar cf x.tar d", "tar xf x.tar -C out")]
    [InlineData("zip -qr x.zip d", "unzip -q x.zip -d out")]
    [InlineData("tar cf x.tar d && gzip x.tar", "gzip -d x.tar.gz && tar xf x.tar -C out")]
    public void Each_side_unpacks_what_the_other_packs(string pack, string unpack)
    {
        _shell.Write($"d/größe/{new string('n', 150)}.txt", "text");
        _shell.Write("d/empty");
        _shell.Write("d/bytes", [.. Enumerable.Range(0, 70_000).Select(index => (byte)(index * index >> 7))]);
        Assert.Equal("", _shell.Run($"touch -d '2020-02-03 04:05:06' d/empty; mkdir out d/void; {pack}"));
        const string Check = "diff -r d out/d && date -r out/d/empty +%F.%T && rm -r x.* out/d";
        Assert.Equal(("2020-02-03.04:05:06\n", 0), Reference.Run(_shell.Folder, $"{unpack} && {Check} && {pack}"));
        Assert.Equal("", _shell.Run(unpack));
        Assert.Equal(("2020-02-03.04:05:06\n", 0), Reference.Run(_shell.Folder, Check));
    }

    [Theory]
    [InlineData("../escaped", "")]
    [InlineData("a/../../escaped", "")]
    [InlineData(@"..\escaped", "")]
    [InlineData("/rooted/file", "rooted/file")]
    [InlineData(@"0:\file", "file")]
    [InlineData(@"C:\dir\file", "dir/file")]
    public void Nothing_is_written_outside_the_target(string name, string placed)
    {
        WriteTar("x.tar", FileEntry(name));
        WriteZip("x.zip", name, [1]);
        string messages = _shell.Run("mkdir -p in/tar; tar xf x.tar -C in/tar; unzip -q x.zip -d in/zip; rm x.tar x.zip");
        Assert.Equal(placed == "" ? [] : [$"in/tar/{placed}", $"in/zip/{placed}"], Files);
        Assert.Equal(placed == "" ? 2 : 0, messages.Split('\n').Count(
            line => line.EndsWith("could lead out of the target", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_link_leads_nowhere_else()
    {
        _shell.Write("secret", "kept");
        WriteTar(
            "x.tar",
            new PaxTarEntry(TarEntryType.SymbolicLink, "up") { LinkName = ".." },
            FileEntry("up/secret"),
            new PaxTarEntry(TarEntryType.HardLink, "stolen") { LinkName = "../secret" },
            new PaxTarEntry(TarEntryType.HardLink, "copy") { LinkName = "up/secret" });
        Assert.Contains("up: is left out, since it is a link", _shell.Run("mkdir in; tar xf x.tar -C in"));
        Assert.Equal(["in/copy", "in/up/secret", "secret", "x.tar"], Files);
        Assert.Equal(("kept", "new"), (_shell.Read("secret"), _shell.Read("in/copy")));
    }

    [Theory]
    [InlineData("x.gz", "gunzip x.gz")]
    [InlineData("x.tgz", "tar xf x.tgz")]
    [InlineData("x.zip", "unzip x.zip")]
    [InlineData("links.tar", "tar xf links.tar")]
    public void A_bomb_is_refused(string name, string line)
    {
        if (name == "x.zip")
        {
            WriteZip(name, "zeros", new byte[BombSize]);
        }
        else if (name == "links.tar")
        {
            IEnumerable<TarEntry> links = Enumerable.Repeat(new UstarTarEntry(TarEntryType.HardLink, "b") { LinkName = "a" }, 5000);
            WriteTar(
                name, [new UstarTarEntry(TarEntryType.RegularFile, "a") { DataStream = new MemoryStream(new byte[1 << 20]) }, .. links]);
        }
        else
        {
            _shell.Write("x", new byte[BombSize]);
            _shell.Run(name == "x.gz" ? "gzip x" : "tar czf x.tgz x; rm x");
        }

        Assert.EndsWith("like a bomb; --no-limit allows that", _shell.Run(line));
        Assert.Equal(name == "links.tar" ? ["a", "b", name] : [name], Files);
    }

    [Theory]
    [InlineData("tar czf x big", "tar xf x")]
    [InlineData("tar cf x big", "tar xf x")]
    [InlineData("zip -q x.zip big; mv x.zip x", "unzip -o x")]
    [InlineData("gzip -k big; mv big.gz x", "cp x big.gz; gunzip -f big.gz")]
    public void A_damaged_archive_replaces_nothing(string pack, string unpack)
    {
        _shell.Run($"seq 20000 > big; {pack}; echo mine > big");
        byte[] bytes = File.ReadAllBytes(_shell.PathOf("x"));
        bytes[bytes.Length / 3] ^= 1;
        _shell.Write("x", pack.StartsWith("tar", StringComparison.Ordinal) ? bytes[..(bytes.Length / 4)] : bytes);
        Assert.Matches("damaged|cut short|larger than", _shell.Run(unpack));
        Assert.Equal("mine\n", _shell.Read("big"));
        Assert.DoesNotContain(Files, name => name.EndsWith(".tmp", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("tar xf text", "this is not a tar archive")]
    [InlineData("tar cf text none", "nothing is packed")]
    [InlineData("tar x", "-f names it")]
    [InlineData("zip text.txt text; unzip -d . text.txt", "exists already")]
    [InlineData("echo other > t.txt; zip t.txt text", "damaged or of another kind")]
    [InlineData(@"printf '\3757zXZ\0' > x; tar xf x", "xz, which is not supported")]
    public void A_slip_is_named(string line, string message)
    {
        _shell.Write("text", "words");
        Assert.Contains(message, _shell.Run(line));
        Assert.Equal((true, "words"), (_shell.Status != 0, _shell.Read("text")));
    }

    [Fact]
    public void Names_from_Windows_are_read_in_its_code_page()
    {
        WriteZip("x.zip", "gr\x94\xE1" + "e.txt", [1], Encoding.Latin1);
        Assert.Equal("größe.txt\nx.zip", _shell.Run("unzip -q x.zip; ls -1"));
    }

    private static PaxTarEntry FileEntry(string name) =>
        new(TarEntryType.RegularFile, name) { DataStream = new MemoryStream([.. "new"u8]) };

    private void WriteTar(string name, params TarEntry[] entries)
    {
        using var writer = new TarWriter(File.Create(_shell.PathOf(name)));
        Array.ForEach(entries, writer.WriteEntry);
    }

    private void WriteZip(string name, string entry, byte[] bytes, Encoding names = null)
    {
        using ZipArchive archive = ZipFile.Open(_shell.PathOf(name), ZipArchiveMode.Create, names);
        using Stream contents = archive.CreateEntry(entry).Open();
        contents.Write(bytes);
    }
}
