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
    [InlineData("args (a) a) ( ) () {b} } `c` $$ ~ if", "<(a)><a)><(><)><()><{b}><}><`c`><$$><~><if>")]
    [InlineData("(args f(1) ( a )); args $(echo g(2))", "<f(1)><(><a><)>\n<g(2)>")]
    [InlineData("A='x y'; for n in $A $(echo $A '*'); do args $n; done", "<x y>\n<x>\n<y>\n<*>")]
    [InlineData("touch ./-n; for f in *; do echo $f; done", "-n")]
    [InlineData("n=0; echo $((n += 1)) > f; echo $((n += 1)) > f; cat f", "2")]
    [InlineData("echo \"$(seq 2)\"", "1\n2")]
    [InlineData("function f { args $1; }; f a", "<a>")]
    [InlineData("set -euo pipefail; false | true; args never", "")]
    [InlineData("set -x; A=1 args b", "+ A=1 args b\n<b>")]
    [InlineData("f() { exit 3; args never; }; f; args never", "")]
    [InlineData("f() { f; }; f; args never", "shell: functions are nested too deep; the limit is 200")]
    [InlineData("MD d; ECHO a > d/f; Type d/f; DEL d/f; RD d; DIR", "a")]
    public void A_line_means_what_it_says(string line, string expected) => Assert.Equal(expected, _shell.Run(line));

    [Theory]
    [InlineData("echo a; echo 'b", "a quote is not closed in the word at column 14")]
    [InlineData("echo a |", "a command is missing after '|'")]
    [InlineData("echo a && ; b", "a command is missing before ';'")]
    [InlineData("& a", "a command is missing before '&'")]
    [InlineData("echo a >", "a file's name is missing after '>'")]
    [InlineData("echo a > | b", "a file's name is missing after '>'")]
    [InlineData("echo a; echo \"$(date", "'$(' lacks ')'")]
    [InlineData("echo ${A/b/c}", "'${' needs a variable's name")]
    [InlineData("pass <<END", "the text after '<<' needs a line with just 'END'")]
    [InlineData("if false; then echo a fi", "'if' lacks 'fi'")]
    [InlineData("while true; echo a; done", "'while' needs 'do' before 'done'")]
    [InlineData("echo a; fi", "'fi' has nothing to go with")]
    [InlineData("A=1 if false; echo a", "'if' must come first")]
    [InlineData("for ((n=0; n<3; n++)); do echo a; done", "'for' needs a variable's name")]
    [InlineData("{ echo a; } b", "a ';' is missing before 'b'")]
    [InlineData("echo $((++n)); echo a", "$((++n)): '++' is not supported")]
    public void A_mistake_is_named_and_nothing_runs(string line, string message)
    {
        Assert.StartsWith($"shell: {message}", _shell.Run(line));
        Assert.Equal(2, _shell.Status);
    }

    [Theory]
    [InlineData("( ", ")")]
    [InlineData("echo $(", ")")]
    [InlineData("echo ${A:-", "}")]
    [InlineData("if ", "; then :; fi")]
    [InlineData("f() ", "")]
    public void Nesting_has_a_limit(string opening, string closing)
    {
        string line = string.Concat(Enumerable.Repeat(opening, 10_000)) + "true" + string.Concat(Enumerable.Repeat(closing, 10_000));
        Assert.Equal("shell: blocks and expansions are nested more than 64 deep", _shell.Run(line));
    }

    [Theory]
    [InlineData("args $(forever); args never", "for the output of $(…)")]
    [InlineData("args $(while :; do seq 1000; done); args never", "for the output of $(…)")]
    public void What_grows_without_end_is_refused(string line, string purpose)
    {
        _shell.FreeMemory = 9 << 20;
        Assert.Equal($"shell: there is not enough memory {purpose}", _shell.Run(line));
    }

    [Fact]
    public async Task Ctrl_C_ends_an_endless_loop()
    {
        Task<string> running = Probes.Start(() => _shell.Run("echo started; while :; do :; done; echo never"));
        Probes.WaitUntil(() => _shell.Text == "started");
        _shell.Type("\x03");
        Assert.Equal(("started\n^C", 130), (await running, _shell.Status));
    }

    [Theory]
    [InlineData("for n in a b\rdo\r args $n\rdone\r", "<a>\n<b>")]
    [InlineData("echo 'a\rb' |\rupper\r", "A\nB")]
    [InlineData("upper <<END\ra $((1 + 1))\rEND\r", "A 2")]
    [InlineData("if true; then\rargs never\x03", "^C")]
    public void An_unfinished_line_goes_on_at_the_prompt(string keys, string ending)
    {
        _shell.Type(keys);
        _shell.Session.AnswerOneLine();
        Assert.Contains("\n> ", _shell.Text);
        Assert.EndsWith(ending, _shell.Text);
    }

    [Fact]
    public void Tab_runs_nothing()
    {
        Completer.Complete("ls $(touch made) ${A:=1} $(touch too)/", _shell.Session.Idle);
        Assert.Equal("hexdump ", Completer.Complete("if true; then echo $(hexd", _shell.Session.Idle).Replacement);
        Assert.Equal("", _shell.Run("ls; echo $A"));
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
        var expander = new CosmosKernel.Shell.Expansion.Expander(_shell.Session.Idle);
        Assert.Equal(["x", text], expander.Command(stage.Words).Select(word => word.Text));
    }, count: 2000);

    [Fact]
    public void Any_line_is_parsed_or_refused_and_can_be_completed() =>
        Gen.String[Gen.Char["ab  '\"$$*?[]#=|&;<>\\/12{}(()-@:%\n"], 0, 16].SampleSeeded(line =>
    {
        Assert.True(Record.Exception(() => Parser.Parse(line)) is null or SyntaxException);
        Assert.InRange(Completer.Complete(line, _shell.Session.Idle).Start, 0, line.Length);
    }, count: 2000);
}
