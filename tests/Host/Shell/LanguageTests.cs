using CosmosKernel.Shell.Editing;
using CosmosKernel.Shell.Syntax;
using CsCheck;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class LanguageTests : IDisposable
{
    private readonly TestShell _shell = Probes.CreateShell();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("args  a \t b ", "<a><b>")]
    [InlineData("args 'a  b' \"c  d\" e'f'\"g\"", "<a  b><c  d><efg>")]
    [InlineData("args '' \"\" a''", "<><><a>")]
    [InlineData("args \"it's\" '\"' ';|&<>#'", "<it's><\"><;|&<>#>")]
    [InlineData(@"args 0:\dir\new \_SB.PCI0 ""0:\my dir\"" a\ b", @"<0:\dir\new><\_SB.PCI0><0:\my dir\><a\><b>")]
    [InlineData("args a#b # c", "<a#b>")]
    [InlineData("args name.gsi$ $ \"$\" $.", "<name.gsi$><$><$><$.>")]
    [InlineData("A=1; args $A \"$A\" '$A' ${A}x $Ax", "<1><1><$A><1x>")]
    [InlineData("args $NONE \"$NONE\"", "<>")]
    [InlineData("A='x  y; echo $B *'; args $A", "<x  y; echo $B *>")]
    [InlineData("A=1 B=$A$A; args $B A=2", "<11><A=2>")]
    [InlineData("C=args; $C a", "<a>")]
    [InlineData("A=1; export B=2; vars; export A; vars; unset B; vars", "B=2\nA=1,B=2\nA=1")]
    [InlineData("A=0; A=1 B=2 vars; args $A $B; vars", "A=1,B=2\n<0>")]
    [InlineData("set A='x y'; unset PWD; set; export", "A='x y'")]
    [InlineData("A=1; A=2 | true; true | A=3; args $A", "<1>")]
    [InlineData("false; args $?; args $?", "<1>\n<0>")]
    [InlineData("true && args a || args b", "<a>")]
    [InlineData("false && args a || args b", "<b>")]
    [InlineData("true || args a && args b;", "<b>")]
    [InlineData("false | true; args $?; true | false; args $?", "<0>\n<1>")]
    [InlineData("echo a|upper|pass", "A")]
    [InlineData("echo -n a; echo -- -n; echo --- -x", "a-n\n--- -x")]
    [InlineData("raw --help -- -x", "<--help><--><-x>")]
    public void A_line_means_what_it_says(string line, string expected) => Assert.Equal(expected, _shell.Run(line));

    [Theory]
    [InlineData("echo a; echo 'b", "a quote is not closed in the word at column 14")]
    [InlineData("echo a |", "a command is missing after '|'")]
    [InlineData("echo a && ; b", "a command is missing before ';'")]
    [InlineData("& a", "a command is missing before '&'")]
    [InlineData("echo a >", "a file's name is missing after '>'")]
    [InlineData("echo a > | b", "a file's name is missing after '>'")]
    [InlineData("echo \"$(date)\"", "'$(' is not supported")]
    [InlineData("echo ${A:-b}", "'${' needs a variable's name")]
    [InlineData("pass <<END", "'<<' is not supported")]
    [InlineData("if false; then echo a; fi", "'if' is not supported")]
    public void A_mistake_is_named_and_nothing_runs(string line, string message)
    {
        Assert.StartsWith($"shell: {message}", _shell.Run(line));
        Assert.Equal(2, _shell.Status);
    }

    [Fact]
    public void A_pipeline_has_a_limit()
    {
        Assert.Equal("a", _shell.Run("echo a" + string.Concat(Enumerable.Repeat("|pass", Parser.MostStages - 1))));
        Assert.Contains("at most 64", _shell.Run("echo a" + string.Concat(Enumerable.Repeat("|pass", Parser.MostStages))));
    }

    [Fact]
    public void Any_text_can_be_quoted() => Gen.String[Gen.Char["ab '\"$*?[]#=|&;<>\\\t\n2{(é"], 0, 12].SampleSeeded(text =>
    {
        Stage stage = Parser.Parse($"x {Quoting.Quote(text)}").Single().Pipelines.Single().Stages.Single();
        Assert.Equal(["x", text], CosmosKernel.Shell.Expansion.Expander.Command(stage.Words, _shell.Session.Idle).Select(word => word.Text));
    }, count: 2000);

    [Fact]
    public void Any_line_is_parsed_or_refused_and_can_be_completed() => Gen.String[Gen.Char["ab  '\"$*?[]#=|&;<>\\/12{}(-@"], 0, 16].SampleSeeded(line =>
    {
        Assert.True(Record.Exception(() => Parser.Parse(line)) is null or SyntaxException);
        Assert.InRange(Completer.Complete(line, _shell.Session.Idle).Start, 0, line.Length);
    }, count: 2000);
}
