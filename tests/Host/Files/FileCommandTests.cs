using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Tests.Host.Files;

public class FileCommandTests : CommandTest
{
    private const string AtFirst = "a=1 b=22 d/ d/e/ d/e/y=4 d/x=333";

    public FileCommandTests()
    {
        Shell.Write("a", "1");
        Shell.Write("b", "22");
        Shell.Write("d/x", "333");
        Shell.Write("d/e/y", "4");
    }

    [Theory]
    [InlineData("cp a c", "a=1 b=22 c=1 d/ d/e/ d/e/y=4 d/x=333")]
    [InlineData("copy a b", "a=1 b=1 d/ d/e/ d/e/y=4 d/x=333")]
    [InlineData("cp -n a b", AtFirst)]
    [InlineData("touch -d 2001-01-01 a; cp -u a b; mv -u a b", AtFirst)]
    [InlineData("cp a b d", "a=1 b=22 d/ d/a=1 d/b=22 d/e/ d/e/y=4 d/x=333")]
    [InlineData("cp -R d/e f", AtFirst + " f/ f/y=4")]
    [InlineData("cp -r d/e/. d", AtFirst + " d/y=4")]
    [InlineData("cp -r d/e/ .", AtFirst + " e/ e/y=4")]
    [InlineData("mv a b", "b=1 d/ d/e/ d/e/y=4 d/x=333")]
    [InlineData("mv d/e .; mv d D", "D/ D/x=333 a=1 b=22 e/ e/y=4")]
    [InlineData("del a b; rm -f missing missing/too", "d/ d/e/ d/e/y=4 d/x=333")]
    [InlineData("rm -rf d", "a=1 b=22")]
    [InlineData("mkdir -p d f/g/h; mkdir i; rmdir -p f/g/h", AtFirst + " i/")]
    [InlineData("touch a z; touch -c missing", AtFirst + " z=")]
    public void Commands_change_the_tree(string line, string tree)
    {
        Expect(line, "");
        Assert.Equal(tree, Tree);
    }

    [Theory]
    [InlineData("cp a a", "cp: a: is the same file as a")]
    [InlineData("cp a d/..", "cp: a: is the same file as d/../a")]
    [InlineData("mv a ./a", "mv: a: is the same file as ./a")]
    [InlineData("cp -r d d/e", "cp: d: cannot go into itself, as d/e/d")]
    [InlineData("cp -r d d", "cp: d: cannot go into itself, as d")]
    [InlineData("mv d d/e/f", "mv: d: cannot go into itself, as d/e/f")]
    [InlineData("cp d f", "cp: d: is a directory; -r copies it")]
    [InlineData("cp -r d a", "cp: d: cannot replace the file a")]
    [InlineData("mv d a", "mv: d: cannot replace the file a")]
    [InlineData("cp a b/", "cp: a: b/ is not a directory")]
    [InlineData("mv a f/", "mv: a: there is no directory for f/")]
    [InlineData("mv a f/g", "mv: a: there is no directory for f/g")]
    [InlineData("mv a d/x b", "mv: b: is not a directory, which several sources need")]
    [InlineData("cp missing b", "cp: missing: no such file or directory")]
    [InlineData("cp a 7:/", "cp: a: there is no disk 7: nothing is mounted at /disk7")]
    [InlineData("rm d", "rm: d: is a directory; -r removes it")]
    [InlineData("rm -r d/.", "rm: d/.: '.' and '..' cannot be removed")]
    [InlineData("rm a/", "rm: a/: is not a directory")]
    [InlineData("rm ''", "rm: '': no such file or directory")]
    [InlineData("rmdir d", "rmdir: d: is not empty; 'rm -r' removes it with all that is in it")]
    [InlineData("mkdir a", "mkdir: a: exists already")]
    [InlineData("ls missing", "ls: missing: no such file or directory")]
    [InlineData("cat d", "cat: d: is a directory")]
    public void A_refusal_names_the_cause_and_changes_nothing(string line, string message)
    {
        Expect(line, message, status: 1);
        Assert.Equal(AtFirst, Tree);
    }

    [Theory]
    [InlineData("ls", "a  b  d")]
    [InlineData("dir -F | cat", "a\nb\nd/")]
    [InlineData("ls -Sr a b d/x", "a  b  d/x")]
    [InlineData("touch .h; ls; ls -a", "a  b  d\n.h  a  b  d")]
    [InlineData("ls d a", "a\n\nd:\ne  x")]
    [InlineData("ls -R d", "d:\ne  x\n\nd/e:\ny")]
    [InlineData("touch -d '2001-02-03 04:05' b d; cp -p b c; ls -ld c d", "-rw-  2  2001-02-03 04:05  c\ndrw-  -  2001-02-03 04:05  d")]
    [InlineData("touch -d 2001-01-01 a; ls -t a b; find a b -newer a", "b  a\nb")]
    [InlineData("find", ".\n./a\n./b\n./d\n./d/e\n./d/e/y\n./d/x")]
    [InlineData("find d -type d", "d\nd/e")]
    [InlineData("find . -iname '[XY]' -size +1", "./d/x")]
    [InlineData("find -mindepth 2 -maxdepth 2", "./d/e\n./d/x")]
    [InlineData("mkdir f; touch g; find -empty", "./f\n./g")]
    [InlineData("cp -rv d/e f; rm -rv f", "d/e -> f\nd/e/y -> f/y\nremoved f/y\nremoved f")]
    public void Listings(string line, string output) => Expect(line, output);

    [Fact]
    public void Names_fill_the_width_downwards()
    {
        Array.ForEach([.. "fghijklmno"], letter => Shell.Write($"many/{new string(letter, 17)}"));
        Assert.Equal(["filo", "gjm", "hkn"], Shell.Run("ls many").Split('\n').Select(row => string.Concat(row.Where((_, column) => column % 19 == 0))));
    }

    [Fact]
    public void One_source_does_not_replace_another()
    {
        Shell.Write("d/e/x", "other");
        Expect("mv d/x d/e/x .", "mv: d/e/x: would replace ./x, which this command has just written", status: 1);
        Assert.Equal("a=1 b=22 d/ d/e/ d/e/x=other d/e/y=4 x=333", Tree);
    }

    [Fact]
    public void Only_yes_replaces_or_removes()
    {
        Shell.Type("n\r\ry\r");
        Expect("cp -i a b; rm -ri d a", "Replace b? [y/N] n\nRemove d and all that is in it? [y/N] \nRemove a? [y/N] y");
        Assert.Equal("b=22 d/ d/e/ d/e/y=4 d/x=333", Tree);
    }

    [Theory]
    [InlineData("b")]
    [InlineData("new")]
    public void A_write_that_fails_halfway_leaves_what_was_there(string name)
    {
        Assert.Throws<IOException>(() => WholeFile.Write(new Operand(name, Shell.PathOf(name)), 0, file =>
        {
            file.Write("half"u8);
            throw new IOException();
        }));
        Assert.Equal(AtFirst, Tree);
    }

    [Theory]
    [InlineData("ls odd")]
    [InlineData("ls -l odd | cat")]
    [InlineData("find odd | cat")]
    [InlineData("grep -r text odd | cat")]
    [InlineData("wc odd/*")]
    [InlineData("head a odd/* | cat")]
    [InlineData("sha256sum odd/*")]
    [InlineData("cp -v odd/* d")]
    [InlineData("rmdir odd/*")]
    public void A_name_is_never_terminal_control(string line)
    {
        Shell.Write("odd/\e]0;title\a\e[2J\n", "text");
        Assert.Contains(@"\x1B]0;title\x07\x1B[2J\x0A", Shell.Run(line));
        Assert.Equal("", Shell.Terminal.Title);
    }
}
