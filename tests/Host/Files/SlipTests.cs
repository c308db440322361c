using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Host.Files;

/// <summary>Lines that could destroy data, or give a wrong answer, with status 0.</summary>
public class SlipTests : CommandTest
{
    private const string Table = "b 10 x\na 9 y\nb 2 y\nA 9 x\na 10 Z\nc -0 z\nc 0.0 a\nd -1.50 q\nd -1.5 p\nd -1.55 r\nd -12 r\ne .5 ab\n"
        + "f 100000000000000000000000000000001 a\nf 100000000000000000000000000000000 b\ng 1 😀\n";

    public SlipTests()
    {
        string[] names = ["old/1", "photos/2", "old photos/3", "Tom/4", "Tom & Jerry/5", "a (1)", "a", "x.txt", "y.txt", "7.log"];
        Array.ForEach(names, name => Shell.Write(name, name + "\n"));
    }

    [Theory]
    [InlineData(@"rm -r old\ photos", "write 'old photos'")]
    [InlineData(@"rm -r OLD\ x old\ photos\ a", "write 'old photos'")]
    [InlineData(@"rm -rf old\ photos/missing", "write 'old photos'")]
    [InlineData(@"rm -rf .\old\ ph*", @"write '.\old photos'")]
    [InlineData(@"D=old; time mv $D\ photos Tom", "write 'old photos'")]
    [InlineData(@"rm -rf a\ \(1\)", "write 'a (1)'")]
    [InlineData(@"cp -r old\ photos", "write 'old photos'")]
    [InlineData("mv *.txt", "the wildcard found it last")]
    [InlineData("cp *.txt", "the wildcard found it last")]
    [InlineData("sort *.txt > x.txt", "the wildcard finds it too")]
    [InlineData("sort x.txt > x*", "would empty this file")]
    [InlineData("mv a x.txt > a", "would empty this file")]
    [InlineData("./a > a", "would empty this file")]
    [InlineData("sort -o *.txt a", "a wildcard found several")]
    [InlineData("sort -o x.txt -o y.txt a", "--output is given twice")]
    [InlineData("sort -t, -t: a", "--field-separator is given twice")]
    [InlineData("find -name *.txt", "a wildcard found several")]
    [InlineData("find -delete -perm 644", "there is no option -perm")]
    [InlineData("find -name old -prune -o -delete", "-prune cannot keep -delete out")]
    [InlineData("grep *.txt", "put a pattern in quotes")]
    [InlineData("grep -EF a a", "exclude each other")]
    [InlineData("grep '[:digit:]' a", "[[:digit:]]")]
    [InlineData("(cd old; rm *", "'(' lacks ')'")]
    [InlineData("false && { echo; rm a }", "'{' lacks '}'")]
    [InlineData("mount -r", "DEVICE is missing")]
    public void A_slip_is_refused_and_changes_nothing(string line, string message)
    {
        string before = Tree;
        Assert.Contains(message, Shell.Run(line));
        Assert.NotEqual(0, Shell.Status);
        Assert.Equal(before, Tree);
    }

    [Fact]
    public void An_escaped_ampersand_removes_nothing()
    {
        string before = Tree;
        Assert.Contains("write 'Tom & Jerry'", Shell.Run(@"rm -r Tom\ \&\ Jerry; wait"));
        Assert.Equal(before, Tree);
    }

    [Theory]
    [InlineData(@"ls -d old\ Tom\", @"old\  Tom\")]
    [InlineData(@"ls -d 'old\' photos", @"old\  photos")]
    [InlineData(@"echo old\ photos", @"old\ photos")]
    [InlineData("echo 'cat *.txt > z.txt' > s.sh; ./s.sh; ./s.sh; cat z.txt", "x.txt\ny.txt")]
    public void What_was_meant_still_works(string line, string output) => Expect(line, output);

    [Theory]
    [InlineData("sort -k1,1 -k2,2n t")]
    [InlineData("sort -k3,3f -k2,2nr -k1,1r t")]
    [InlineData("sort -r -k2,2n t")]
    [InlineData("sort -nb -k1,1bf -k2,2 t")]
    [InlineData("sort -u -k2,2n t")]
    [InlineData("sort -sb -k1,1 t")]
    [InlineData("sort -fu legacy")]
    [InlineData("head -c 3 -n 2 t")]
    [InlineData("tail -c 3 -n 2 t")]
    [InlineData("tail -n 20000 t")]
    [InlineData("grep -oE 'a|ab|1|10+' t")]
    [InlineData("grep -oE '1(0)?(00)?' t")]
    [InlineData(@"grep -x '. 10\{,1\} .' t")]
    [InlineData("grep ' 1 .$' t")]
    [InlineData("grep '[[=A=][.e.]]' t")]
    [InlineData("grep -n -B2 -A1 Z t")]
    [InlineData("grep -hH Z t")]
    [InlineData("grep -lL Z t a")]
    [InlineData("grep --include '*.log' --include 'x*' . x.txt y.txt 7.log")]
    [InlineData("grep --include '*.log' Z < t")]
    [InlineData("find . -name '*.txt' -name 'x*'")]
    [InlineData("find . -type f -size +6c -size -8c -name '*o*'")]
    [InlineData("echo [[:digit:]]* [![:lower:][:digit:]]??")]
    public void The_output_is_that_of_the_gnu_tools(string line)
    {
        Shell.Write("t", Table);
        Shell.Write("legacy", [0xE4, (byte)'\n', 0xF6, (byte)'\n']);
        Expect($"{line} > .out", "");
        Tool.Run("sh", "-c", $"cd '{Shell.Folder}' && {line} > .expected");
        Assert.Equal(File.ReadAllBytes(Shell.PathOf(".expected")), File.ReadAllBytes(Shell.PathOf(".out")));
    }

    [Fact]
    public void A_star_after_a_dollar_means_the_arguments()
    {
        Shell.Write("$RECYCLE.BIN");
        Shell.Write("s.sh", "echo \"$*\"; rm $*");
        Expect("./s.sh a 'a (1)'; ls '$'* a*", "a a (1)\nls: a*: no such file or directory\n$RECYCLE.BIN", status: 1);
    }

    [Fact]
    public void A_command_does_not_read_its_own_output()
    {
        Shell.Write("old/1", string.Concat(Enumerable.Repeat("line\n", 10_000)));
        Expect("grep -r line old > old/found; wc -l < old/found", "10000");
    }

    [Fact]
    public void A_file_called_dash_is_not_standard_input()
    {
        Shell.Write("Tom/-", "dash\n");
        Expect("cd Tom; cat * < /dev/null", "dash\nTom/4");
    }

    [Fact]
    public void The_parts_of_a_file_that_starts_like_a_mark_join_unchanged()
    {
        Shell.Write("first", [0xFF, 0xFE, 1, 2]);
        Shell.Write("second", [3, 0, (byte)'\r', 0xE4]);
        Expect("cat second >> first", "");
        Assert.Equal([0xFF, 0xFE, 1, 2, 3, 0, (byte)'\r', 0xE4], File.ReadAllBytes(Shell.PathOf("first")));
    }
}
