using System.Text;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class ScriptTests : IDisposable
{
    private readonly TestShell _shell = Probes.CreateShell();

    public static TheoryData<string, bool, string> Forms =>
        new MatrixTheoryData<string, bool, string>(["utf-8", "utf-16", "utf-16BE"], [false, true], ["\n", "\r\n", "\r"]);

    public void Dispose() => _shell.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_of_text_runs_alike(string encodingName, bool hasMark, string newLine)
    {
        string text = (hasMark ? "\uFEFF" : "") + "A=größe\n# a comment\n\nargs $A 'Ж'\necho a > f\nargs end".Replace("\n", newLine);
        _shell.Write("s.sh", Encoding.GetEncoding(encodingName).GetBytes(text));
        Assert.Equal(("<größe><Ж>\n<end>", "a\n"), (_shell.Run("source s.sh"), _shell.Read("f")));
    }

    [Theory]
    [InlineData("args $0 $# $1 $3 $@ \"($@)\"", "source s.sh a 'b c'", "<s.sh><2><a><a><b c><(a b c)>")]
    [InlineData("raw $@", "source s.sh -x --help", "<-x><--help>")]
    [InlineData("A=1", ". s.sh; args $A", "<1>")]
    [InlineData("A=1", "./s.sh; args $A.", "<.>")]
    [InlineData("false || exit 3; echo no\necho no", "source s.sh; echo $?", "3")]
    [InlineData("false\nexit", "source s.sh; echo $?", "1")]
    [InlineData("exit x\necho no", "source s.sh", "s.sh:1: exit: STATUS must be from 0 to 255, not 'x' (see 'help exit')")]
    [InlineData("# nothing", "false; source s.sh; echo $?", "0")]
    [InlineData("echo a\r\n\x1A", "source s.sh", "a")]
    [InlineData("\ncd none\necho on", "source s.sh", "s.sh:2: cd: none: no such file or directory\non")]
    [InlineData("echo no\necho 'a", "source s.sh", "source: s.sh:2: a quote is not closed in the word at column 6")]
    [InlineData("source s.sh", "source s.sh", "s.sh:1: source: commands and scripts are nested more than 32 deep")]
    [InlineData("\x7F\0\0\x01", "source s.sh", "source: s.sh: this is not a text file")]
    [InlineData("", "source none", "source: none: no such file or directory")]
    [InlineData("echo 'a", "./s.sh; echo $?", "shell: ./s.sh:1: a quote is not closed in the word at column 6\n2")]
    [InlineData("", "exit; echo on", "exit: no script is running. To switch the machine off, type 'shutdown'\non")]
    [InlineData("echo no\nif true\nthen echo a\n", "source s.sh", "source: s.sh:2: 'if' lacks 'fi'")]
    [InlineData("f() {\n  cd none\n}", "source s.sh; f", "s.sh:2: cd: none: no such file or directory")]
    [InlineData("echo a", "alias echo=false; source s.sh; ./s.sh", "a\na")]
    [InlineData("false\necho a", "set -e; echo() { :; }; ./s.sh", "a")]
    [InlineData("return 4\necho no", "f() { . s.sh; echo $?; }; f", "4")]
    public void A_script_does_what_it_says(string script, string line, string expected)
    {
        _shell.Write("s.sh", script);
        Assert.Equal(expected, _shell.Run(line));
    }

    [Theory]
    [InlineData("greet", "#!/bin/sh\n", "greet")]
    [InlineData("greet", "", "greet")]
    [InlineData("greet.sh", "", "greet")]
    [InlineData("greet.sh", "", "greet.sh")]
    public void A_script_in_a_bin_runs_by_its_name(string file, string firstLine, string typed)
    {
        _shell.Write($"bin/{file}", firstLine + "args $1");
        _shell.Programs.Add(new CosmosKernel.Shell.Commands.Programs.ProgramCommand(file, _shell.PathOf($"bin/{file}")));
        Assert.Equal("<a>", _shell.Run($"{typed} a"));
    }

    [Fact]
    public void A_program_keeps_its_name_against_a_newer_command()
    {
        _shell.Programs.AddRange(((string[])["tree", "pwd"]).Select(name => Probes.Define(name, context => context.Out.WriteLine("mine"))));
        Assert.Equal($"mine\n{_shell.Folder}", _shell.Run("tree; pwd"));
    }

    [Fact]
    public void A_code_page_may_be_in_comments_only()
    {
        _shell.Write("s.sh", Encoding.Latin1.GetBytes("echo a # größe"));
        Assert.Equal("a", _shell.Run("source s.sh"));
        _shell.Write("s.sh", Encoding.Latin1.GetBytes("echo a\necho größe"));
        Assert.Equal("source: s.sh:2: this line is not valid Unicode; save the file as UTF-8", _shell.Run("source s.sh"));
    }
}
