using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Host.Files;

/// <summary><c>cp</c>, <c>mv</c> and <c>rm</c> with the options that people type from habit.</summary>
public class TransferTests : CommandTest
{
    private const string Files = "rm -rf ./*; mkdir -p d/e empty t/d; for f in a b d/x d/e/y t/a t/d/x; do echo $f > $f; done";

    [Theory]
    [InlineData("cp -t t a b")]
    [InlineData("cp --target-directory=t -r d")]
    [InlineData("cp -t a b")]
    [InlineData("cp -rT d t")]
    [InlineData("cp -T a t")]
    [InlineData("cp -T a b t")]
    [InlineData("cp -b a b t")]
    [InlineData("cp -rb d t")]
    [InlineData("cp -b b a; cp -b a~ a")]
    [InlineData("cp --parents d/e/y ./d/x t")]
    [InlineData("cp -dpRP d empty t; cp -L a c")]
    [InlineData("cp a")]
    [InlineData("cp -r a d/. t/d t")]
    [InlineData("cp -r d t/d/x t")]
    [InlineData("mv -t t a b")]
    [InlineData("mv -T d empty")]
    [InlineData("mv -T d t")]
    [InlineData("mkdir t/empty; mv empty t")]
    [InlineData("mv d t")]
    [InlineData("mv -b a b t")]
    [InlineData("mv -if a b")]
    [InlineData("mv -n a b t")]
    [InlineData("mv d/x d empty")]
    [InlineData("rm -d empty a")]
    [InlineData("rm -d d")]
    [InlineData("rm -f")]
    [InlineData("rm")]
    [InlineData("rm -I a b; rm -if d/x")]
    [InlineData("rm -Rf --preserve-root -- d missing")]
    public void The_files_end_as_they_do_with_GNU(string line)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs GNU's tools.");
        bool succeeds = Tool.Run("sh", "-c", $"cd '{Shell.Folder}'; {Files}; ({line}) 2>/dev/null; echo $?") == "0\n";
        string tree = Tree;
        Tool.Run("sh", "-c", $"cd '{Shell.Folder}'; {Files}");
        string output = Shell.Run(line);
        Assert.Equal((tree, succeeds, succeeds), (Tree, Shell.Status == 0, output == ""));
    }

    [Fact]
    public void More_files_than_wait_at_once_are_all_replaced_and_their_directory_keeps_its_time()
    {
        for (int index = 0; index < 300; index++)
        {
            Shell.Write($"new/d/{index}", $"{index}");
            Shell.Write($"old/d/{index}", "old");
        }

        Expect("touch -d 2001-02-03 new/d; cp -a new/d old 2>&1 | cat", "");
        Assert.Equal(2001, Directory.GetLastWriteTimeUtc(Shell.PathOf("old/d")).Year);
        string[] copies = Directory.GetFiles(Shell.PathOf("old/d"));
        Assert.Equal(300, copies.Length);
        Assert.All(copies, path => Assert.Equal(Path.GetFileName(path), File.ReadAllText(path)));
    }

    [Fact]
    public void Ren_renames_in_place_and_replaces_nothing()
    {
        Shell.Write("d/a", "1");
        Shell.Write("d/b", "2");
        Expect("ren d/a b", "ren: d/a: b exists already", status: 1);
        Expect("ren d/a c; move d/b .", "");
        Assert.Equal("b=2 d/ d/c=1", Tree);
    }

    [Fact]
    public void Rm_asks_once()
    {
        Shell.Write("d/a", "1");
        Shell.Type("n\ry\r");
        Expect("rm -rI d; ls d; rm -rI d; ls", "Remove d, with all that is inside? [y/N] n\na\nRemove d, with all that is inside? [y/N] y");
    }
}
