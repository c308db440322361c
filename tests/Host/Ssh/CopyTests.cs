namespace CosmosKernel.Tests.Host.Ssh;

/// <summary>scp takes -s for SFTP and -O for its old protocol.</summary>
public class CopyTests : ServerTest
{
    private static readonly Outcome Quiet = new(0, "");

    [Theory]
    [InlineData("-s")]
    [InlineData("-O")]
    public void A_tree_goes_there_and_back_with_its_times(string protocol)
    {
        Dictionary<string, int> files = new() { ["big"] = 1_000_001, ["empty"] = 0, ["sub/deep/naïve name.txt"] = 7 };
        var time = new DateTime(2020, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        foreach ((string name, int length) in files)
        {
            Ssh.WriteNoise($"tree/{name}", length);
            File.SetLastWriteTimeUtc(Ssh.PathOf($"tree/{name}"), time);
        }

        Assert.Equal(Quiet, Ssh.Run("scp", protocol, "-rp", "tree", "cosmos:"));
        Assert.Equal(Quiet, Ssh.Run("scp", protocol, "-rp", "cosmos:~/tree", "back"));
        foreach (string name in files.Keys)
        {
            Assert.Equal(File.ReadAllBytes(Ssh.PathOf($"tree/{name}")), File.ReadAllBytes(Remote($"tree/{name}")));
            Assert.Equal(File.ReadAllBytes(Ssh.PathOf($"tree/{name}")), File.ReadAllBytes(Ssh.PathOf($"back/{name}")));
            Assert.Equal(time, File.GetLastWriteTimeUtc(Ssh.PathOf($"back/{name}")));
        }
    }

    [Theory]
    [InlineData("-s", "a b.txt")]
    [InlineData("-O", "a\\ b.txt")]
    [InlineData("-O", "'a b.txt'")]
    public void A_shorter_file_replaces_a_longer_and_wildcards_find_it(string protocol, string target)
    {
        File.WriteAllText(Remote("a b.txt"), "a much longer text");
        File.WriteAllText(Remote("other.bin"), "");
        File.WriteAllText(Ssh.PathOf("short"), "short");
        Assert.Equal(Quiet, Ssh.Run("scp", protocol, "short", $"cosmos:{target}"));
        Assert.Equal(Quiet, Ssh.Run("scp", protocol, "cosmos:*.txt", "."));
        Assert.Equal("short", File.ReadAllText(Ssh.PathOf("a b.txt")));
    }

    [Theory]
    [InlineData("-s")]
    [InlineData("-O")]
    public void A_file_that_fails_is_named_and_the_others_arrive(string protocol)
    {
        Directory.CreateDirectory(Remote("in/taken"));
        Ssh.WriteNoise("taken", 10);
        byte[] good = Ssh.WriteNoise("good", 20);
        Outcome upload = Ssh.Run("scp", protocol, "taken", "good", "cosmos:in");
        Assert.Equal(1, upload.Status);
        Assert.Contains("Is a directory", upload.Errors);
        Assert.Equal(good, File.ReadAllBytes(Remote("in/good")));

        Outcome download = Ssh.Run("scp", protocol, "cosmos:missing", ".");
        Assert.Equal(1, download.Status);
        Assert.Contains("missing: No such file or directory", download.Errors);
    }

    [Fact]
    public void A_name_cannot_lead_out_of_the_target()
    {
        Directory.CreateDirectory(Remote("in"));
        using Client client = Ssh.Start("ssh", OpenSsh.Host, "scp -t in");
        client.Type("C0644 1 ../out\nx\0");
        Assert.Equal(1, client.Finish().Status);
        Assert.False(File.Exists(Remote("out")));
    }

    [Fact]
    public void Sftp_manages_files()
    {
        byte[] noise = Ssh.WriteNoise("file", 300_000);
        File.WriteAllBytes(Remote("part"), noise[..1000]);
        Outcome outcome = Ssh.Sftp(
            "mkdir d", "put -f file d/a", "rename d/a d/b", "ls -l d", "get d/b back", "reput file part", "rm d/b", "rmdir d", "pwd");
        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.Matches(@"-rw-r--r-- .* 300000 \w{3} [ \d]\d \d\d:\d\d b\n", outcome.Output);
        Assert.EndsWith($"Remote working directory: {Machine.Home}\n", outcome.Output);
        Assert.Equal(noise, File.ReadAllBytes(Ssh.PathOf("back")));
        Assert.Equal(noise, File.ReadAllBytes(Remote("part")));
        Assert.Equal([Remote("part")], Directory.GetFileSystemEntries(Machine.Home));
    }

    [Theory]
    [InlineData("rm missing", "No such file")]
    [InlineData("mkdir missing/sub", "No such file")]
    [InlineData("mkdir full", "Failure")]
    [InlineData("rmdir full", "not empty")]
    [InlineData("rm full", "Is a directory")]
    [InlineData("rename -l full/a full/b", "exists")]
    [InlineData("ln -s full link", "unsupported")]
    public void Sftp_says_what_it_cannot_do(string line, string cause)
    {
        Directory.CreateDirectory(Remote("full"));
        File.WriteAllText(Remote("full/a"), "a");
        File.WriteAllText(Remote("full/b"), "b");
        Outcome outcome = Ssh.Sftp(line);
        Assert.Equal(1, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
        Assert.Equal("b", File.ReadAllText(Remote("full/b")));
    }
}
