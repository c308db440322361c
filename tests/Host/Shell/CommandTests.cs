using System.Text.RegularExpressions;
using CosmosKernel.Shell;
using CosmosKernel.Shell.Commands;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class CommandTests : IDisposable
{
    private readonly TestShell _shell = new(new GreetCommand());

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("greet you", "Hello, you!")]
    [InlineData("greet -n 2 you", "Hello, you!\nHello, you!")]
    [InlineData("greet you -n2", "Hello, you!\nHello, you!")]
    [InlineData("greet --times=0 you", "")]
    [InlineData("greet -- -n", "Hello, -n!")]
    [InlineData("greet", "greet: NAME is missing (see 'help greet')")]
    [InlineData("greet a b", "greet: 'b' is one argument too many (see 'help greet')")]
    [InlineData("greet -x a", "greet: there is no option -x (see 'help greet')")]
    [InlineData("greet -whole a", "greet: there is no option -whole (see 'help greet')")]
    [InlineData("greet a -n", "greet: --times needs a value: COUNT (see 'help greet')")]
    [InlineData("greet a -n -1", "greet: --times needs a whole number from 0 up, not '-1' (see 'help greet')")]
    [InlineData("greet --help", "Usage: greet [OPTIONS] NAME\nSay hello.\n\nOptions:\n  -n, --times COUNT  How often")]
    public void A_command_is_checked_by_its_definition(string line, string expected) => Assert.Equal(expected, _shell.Run(line));

    [Fact]
    public void Every_command_is_listed_and_explains_itself()
    {
        string list = _shell.Run("help all") + "\n";
        Assert.All(BuiltInCommands.Create(), command =>
        {
            Assert.Matches($@"\n  {Regex.Escape(command.Name)} +{Regex.Escape(command.Summary)}\n", list);
            Assert.StartsWith($"Usage: {command.Name}", _shell.Run($"help {command.Name}"));
        });
        Assert.Contains("2>&1", _shell.Run("help syntax"));
    }

    [Fact]
    public void No_two_commands_share_a_name() =>
        Assert.Distinct(BuiltInCommands.Create().SelectMany(command => command.Aliases.Append(command.Name)));

    [Fact]
    public void The_list_fits_the_screen()
    {
        using var shell = new TestShell(80, 25);
        string[] lines = shell.Run("help").Split('\n');
        Assert.InRange(lines.Length, 1, 23);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 79));
        Assert.All(BuiltInCommands.Create(), command => Assert.Contains(lines, line => line.Split(' ').Contains(command.Name)));
        Assert.StartsWith("More: help COMMAND", lines[^1]);
        Assert.Matches(@"^Archives\n  tar +Pack", shell.Run("help archives"));
    }

    [Theory]
    [InlineData("ehco", "Did you mean 'echo'?")]
    [InlineData("HLEP", "Did you mean 'help'?")]
    [InlineData("histroyy", "Did you mean 'history'?")]
    [InlineData("nano", "Did you mean 'edit'?")]
    [InlineData("cd..", "Did you mean 'cd ..'?")]
    [InlineData("'my dir'", "To enter the directory, type: cd 'my dir'")]
    [InlineData("go.sh", "To run the file, type: ./go.sh")]
    [InlineData("xyzzy", "Type 'help' for a list.")]
    [InlineData("''", "Type 'help' for a list.")]
    public void A_mistyped_command_gets_a_suggestion(string line, string advice)
    {
        _shell.Write("my dir/x");
        _shell.Write("go.sh");
        Assert.EndsWith($": no such command. {advice}", _shell.Run(line));
        Assert.Equal(127, _shell.Status);
    }

    [Fact]
    public void Cd_goes_down_up_and_back()
    {
        _shell.Write("a/b/f");
        Assert.Equal("/a/b\n/a\n/a/b\ncd: f: not a directory", _shell.Run(@"cd a\b\; pwd; cd ..; echo $PWD; cd -; pwd; cd f").Replace(
            _shell.Folder, ""));
        Assert.Equal("/", _shell.Run("cd; pwd"));
        Assert.Equal(@"cd: 77:\x: There is no disk 77: nothing is mounted at /disk77", _shell.Run(@"cd 77:\x"));
    }

    [Theory]
    [InlineData("time false; echo $?", @"^real \d+\.\d{3} s\n1$")]
    [InlineData("time echo a | echo b", @"^b\nreal \d+\.\d{3} s$")]
    [InlineData("date -I", @"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$")]
    [InlineData("version", @"^CosmosKernel \d+\.\d+\.\d+ on \.NET \d")]
    public void Output_has_its_form(string line, string pattern) => Assert.Matches(pattern, _shell.Run(line));

    [Fact]
    public void A_failed_flush_is_reported_on_a_line_of_its_own()
    {
        _shell.Flushing = () => throw new IOException("/disk0: sector 7 failed");
        _shell.Run("echo -n a");
        _shell.Session.Settle();
        Assert.Equal(("a\nshell: not everything could be written: /disk0: sector 7 failed", 1), (_shell.Text, _shell.Status));
    }

    /// <summary>The example of the manual.</summary>
    private sealed class GreetCommand() : Command("greet", "Say hello")
    {
        private static readonly CommandOption Times = new('n', "times", "How often", "COUNT");

        public override string Arguments => "NAME";

        public override IReadOnlyList<CommandOption> Options => [Times];

        public override int Run(CommandContext context)
        {
            for (long left = context.Number(Times) ?? 1; left > 0; left--)
            {
                context.Out.WriteLine($"Hello, {context.Paint(context.Arguments[0], Tint.Accent)}!");
            }

            return 0;
        }
    }
}
