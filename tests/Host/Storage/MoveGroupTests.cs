using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class MoveGroupTests
{
    [Theory]
    [InlineData(32)]
    [InlineData(ExFat)]
    public void A_thousand_moves_and_replacements_share_a_few_flushes(int bits)
    {
        MemoryDisk disk = Formatted(bits);
        var volume = new TestVolume(disk);
        Array.ForEach(["/from", "/to"], volume.MakeDirectory);
        string[] names = [.. Enumerable.Range(0, 1000).Select(index => $"a file with the number {index}.txt")];
        Array.ForEach(names, name => volume.Write($"/from/{name}", name));
        Array.ForEach(names[..500], name => volume.Write($"/to/{name}", "old"));
        volume.Volume.Flush();
        disk.Log.Clear();
        using (new MoveGroup())
        {
            Array.ForEach(names, name => volume.Rename($"/from/{name}", $"/to/{name}"));
        }

        volume.Volume.Flush();
        Assert.InRange(disk.Log.Count(write => write.Bytes is null), 3, 15);
        var after = new TestVolume(disk);
        Assert.Empty(after.Names("/from"));
        Assert.All(names, name => Assert.Equal(name, after.ReadText($"/to/{name}")));
        Assert.True(Repair(disk).IsSound);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(ExFat)]
    public void A_cut_after_any_sector_leaves_each_file_under_one_of_its_names(int bits)
    {
        MemoryDisk disk = Formatted(bits);
        var volume = new TestVolume(disk);
        Array.ForEach(["/from", "/to", "/from/folder", "/last"], volume.MakeDirectory);
        string[] names = [.. Enumerable.Range(0, 12).Select(index => $"the file number {index}"), "folder/inner"];
        Array.ForEach(names, name => volume.Write($"/from/{name}", name));
        Array.ForEach(names[..4], name => volume.Write($"/to/{name}", "old"));
        volume.Write("/to/copied over", "old");
        volume.Write("/last/only", "only");
        volume.Volume.Flush();
        MemoryDisk before = disk.Clone();
        disk.Log.Clear();

        volume.Write("/to/.tmp", "copy");
        using (new MoveGroup())
        {
            volume.Rename("/to/.tmp", "/to/copied over");
            Array.ForEach([.. names[..^1], "folder"], name => volume.Rename($"/from/{name}", $"/to/{name}"));

            // Each of these depends on the one before.
            volume.Rename("/last/only", "/to/only");
            volume.Remove("/last");
            volume.Rename("/to/only", "/only");
            volume.Rename("/only", "/from/only");
        }

        volume.Volume.Flush();
        Action<Span<(long, byte[])>>[] orders = [_ => { }, MemoryExtensions.Reverse, new Random(bits).Shuffle];
        foreach (MemoryDisk cut in orders.SelectMany(order => PowerCutTests.Cuts(before, disk.Log, order)))
        {
            var after = new TestVolume(cut);
            Snapshot found = after.Contents();
            string[] texts = [.. found.Where(file => file.Value is not null).Select(file => after.ReadText(file.Key))];
            Assert.All([.. names, "only"], name => Assert.Single(texts, name));
            Assert.All(names[..4], name => Assert.Contains(after.ReadText($"/to/{name}"), new[] { "old", name }));
            Assert.Matches("^(old|copy)$", after.ReadText("/to/copied over"));
            Assert.Null(Repair(cut).Findings.FirstDamage);
            found.AssertSameAs(new TestVolume(cut).Contents());
        }
    }
}
