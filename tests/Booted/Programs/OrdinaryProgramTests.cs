namespace CosmosKernel.Tests.Booted.Programs;

public class OrdinaryProgramTests
{
    private static Machine Machine => ProgramMachines.WithProbe();

    [Theory]
    [InlineData("probe exit 42; echo $?", "42")]
    [InlineData("probe arguments 'a b' '' ünï", "a b||ünï")]
    [InlineData("export COLOUR=blue; probe variable COLOUR", "blue")]
    [InlineData("cd /tmp; probe directory; cd /", "/tmp")]
    [InlineData("echo piped | probe upper | probe upper", "PIPED")]
    [InlineData("echo filed > /tmp/in; probe upper < /tmp/in > /tmp/out; cat /tmp/out", "FILED")]
    [InlineData("probe count | head -n 3", "1\n2\n3")]
    [InlineData("probe runtime", "1600080000 NullReferenceException DivideByZeroException")]
    [InlineData(
        "probe files /tmp",
        "first.txt.moved second.bin.copy\none+two True 2020-02-02T02:02:02\nFileNotFoundException DirectoryNotFoundException True")]
    [InlineData("probe children", "THROUGH A PIPE\n7 137 Win32Exception")]
    public void A_console_program_behaves_as_anywhere(string line, string output) => Assert.Equal(output, Machine.Run(line));

    [Fact]
    public void An_unhandled_exception_shows_its_stack() =>
        Assert.Matches(@"(?s)InvalidOperationException: on purpose.*at Program.*\n134$", Machine.RunWithStatus("probe throw"));

    [Fact]
    public void Lines_and_keys_come_from_the_terminal()
    {
        Machine machine = Machine;
        machine.Enter("probe upper");
        machine.Send("typed\r");
        machine.WaitFor("TYPED\n");
        machine.Send("\x04");
        machine.WaitForPrompt();
        machine.Enter("probe key");
        machine.WaitFor("ready at 128x48\n");
        machine.Press("ctrl-up");
        Assert.Equal("UpArrow Control", machine.WaitForPrompt());
    }

    [Theory]
    [InlineData("spin")]
    [InlineData("block")]
    public void Ctrl_C_ends_a_program(string how)
    {
        Machine machine = Machine;
        machine.Enter($"probe {how}");
        machine.WaitFor("ready\n");
        machine.Send("\x03");
        machine.WaitForPrompt();
        Assert.Equal("130", machine.Run("echo $?"));
        Assert.DoesNotContain("probe", machine.Run("ps"));
    }

    [Theory]
    [InlineData("spin")]
    [InlineData("block")]
    public void Kill_ends_a_program(string how)
    {
        Machine machine = Machine;
        int id = machine.StartJob($"probe {how}", "ready");
        machine.Run($"kill {id}; wait");
        Assert.DoesNotContain("probe", machine.Run("ps"));
    }

    [Theory]
    [InlineData("kill -15 {0}", "143")]
    [InlineData("kill -9 {0}", "137")]
    [InlineData("kill --terminate %1", "143")]
    public void Kill_sends_the_signal_that_it_is_given(string kill, string status)
    {
        Machine machine = Machine;
        int id = machine.StartJob("probe block", "ready");
        Assert.Contains(
            $"status {status}", machine.Run($"{kill.Replace("{0}", $"{id}", StringComparison.Ordinal)}; wait %1; echo status $?"));
    }

    [Fact]
    public void Repeated_lists_of_ports_add_up() => Assert.Equal("allowed", Machine.Run("run --ports 0x77 --ports 0x78 probe in 16 77"));

    [Fact]
    public void Raw_mode_through_libc_gives_each_key_and_ends_with_its_program()
    {
        Machine machine = Machine;
        machine.Enter("probe raw 6");
        machine.WaitFor("failures 0, ready 0, width True\n");
        machine.Press("a", "ctrl-c", "up", "ret");
        Assert.Equal("61031B5B410D", machine.WaitForPrompt());

        machine.Enter("probe spin");
        machine.WaitFor("ready\n");
        machine.Send("\x03");
        machine.WaitForPrompt();
        Assert.Equal("130", machine.Run("echo $?"));
    }

    [Fact]
    public void A_program_may_catch_Ctrl_C_but_not_Ctrl_backslash()
    {
        Machine machine = Machine;
        machine.Enter("probe catch-interrupt");
        (string, string)[] steps = [("ready\n", "\x03"), ("caught\n", "\x03"), ("caught\n", "\x1C")];
        foreach ((string awaited, string key) in steps)
        {
            machine.WaitFor(awaited);
            machine.Send(key);
        }

        machine.WaitForPrompt();
        Assert.DoesNotContain("probe", machine.Run("ps"));
    }
}
