namespace CosmosKernel.Tests.Host.Ssh;

public class SessionTests : ServerTest
{
    [Theory]
    [InlineData("echo out; echo err >&2; exit 7; echo not", 7, "out\n", "err\n")]
    [InlineData("echo a\nfalse\n", 1, "a\n", "")]
    [InlineData("echo $USER", 0, "me\n", "")]
    [InlineData("echo late &", 0, "late\n", "")]
    [InlineData("echo 'open", 2, "", "shell: ")]
    [InlineData("ehco", 127, "", "ehco: no such command")]
    [InlineData("edit", 1, "", "edit: the editor needs a terminal")]
    public void A_command_gives_its_output_errors_and_status(string command, int status, string output, string errors)
    {
        Outcome outcome = Ssh.Exec(command);
        Assert.Equal((status, output, errors.Length > 0), (outcome.Status, outcome.Output, outcome.Errors.Length > 0));
        Assert.StartsWith(errors, outcome.Errors);
    }

    [Fact]
    public void Without_a_terminal_and_a_command_the_input_is_the_script()
    {
        using Client client = Ssh.Start("ssh", "-T", OpenSsh.Host);
        client.Type("A=1\r\necho $A\nwc -l\nx\ny\n");
        Assert.Equal(new(0, "1\n2\n"), client.Finish());
    }

    [Fact]
    public void A_command_may_have_a_terminal() => Assert.Equal(new(3, "80x24\r\n"), Ssh.Exec("size; exit 3", "-tt"));

    [Fact]
    public void Each_login_has_its_own_state()
    {
        using Client first = Ssh.LogIn(100, 30), second = Ssh.LogIn(60, 20);
        first.Run("mkdir sub; cd sub; A=1; hold job &");
        Assert.Equal(["job runs"], Machine.TakeEvents(1));
        Assert.Equal($"{Machine.Home}\n[]\n60x20", second.Run("pwd; echo [$A]; size; jobs"));
        Assert.Equal($"{Remote("sub")}\n[1]\n100x30", first.Run("pwd; echo [$A]; size"));
        Assert.DoesNotContain("mkdir", second.Run("history"));

        second.Type("\x04");
        Assert.Equal(0, second.WaitForEnd().Status);
        first.Enter("exit 5");
        Assert.Equal(5, first.WaitForEnd().Status);
        Assert.Equal(["job ends"], Machine.TakeEvents(1));
    }

    [Fact]
    public void Ctrl_C_ends_the_command_of_its_own_session()
    {
        using Client first = Ssh.LogIn(), second = Ssh.LogIn();
        first.Enter("hold a");
        second.Enter("hold b");
        Assert.Equal(["a runs", "b runs"], Machine.TakeEvents(2));
        second.Type("\x03");
        Assert.Equal("^C\n", second.WaitForPrompt());
        Assert.Equal("130", second.Run("echo $?"));
        Assert.Equal(["b ends"], Machine.TakeEvents(1));
    }

    [Fact]
    public void The_editor_follows_the_window_and_keeps_its_text_when_the_line_drops()
    {
        File.WriteAllText(Remote("notes"), "old\n");
        using Client client = Ssh.LogIn(80, 24);
        client.Enter("edit notes");
        client.WaitFor(@"\e\[24;1H[^\n]*Save");
        client.Resize(1, 1);
        client.WaitFor(@"\e\[5;1H\e\[K\e\[44;97m \^S");
        client.Resize(120, 40);
        client.WaitFor(@"\e\[40;1H[^\n]*Redo");
        client.Type("new ");
        client.WaitFor("new old");
        client.Kill();
        Machine.WaitUntilIdle();
        Assert.Equal(("old\n", "new old\n"), (File.ReadAllText(Remote("notes")), File.ReadAllText(Remote("notes.save"))));
    }

    [Fact]
    public void The_prompt_is_drawn_anew_in_a_new_size()
    {
        using Client client = Ssh.LogIn(80, 24);
        client.Type("size");
        client.WaitFor("size");
        client.Resize(132, 24);
        client.WaitFor(@"\r\e\[J.*cosmos.*size");
        Assert.Equal("132x24", client.Run(""));
    }

    [Fact]
    public void A_long_paste_loses_nothing()
    {
        string[] lines = [.. Enumerable.Range(0, 20_000).Select(number => $"line {number} é")];
        using Client client = Ssh.LogIn();
        client.Enter("cat > pasted");
        client.Type(string.Join('\r', lines) + "\r\x04");
        Assert.Equal(lines, client.WaitForPrompt().TrimEnd('\n').Split('\n'));
        Assert.Equal(lines, File.ReadAllLines(Remote("pasted")));
    }

    [Theory]
    [InlineData("-T")]
    [InlineData("-tt")]
    public void A_dropped_line_ends_the_command_and_the_jobs(string terminal)
    {
        using Client client = Ssh.Start("ssh", terminal, OpenSsh.Host, "hold job & hold command; touch after");
        Assert.Equal(["command runs", "job runs"], Machine.TakeEvents(2));
        client.Kill();
        Assert.Equal(["command ends", "job ends"], Machine.TakeEvents(2));
        Machine.WaitUntilIdle();
        Assert.False(File.Exists(Remote("after")));
    }

    [Fact]
    public void A_dropped_line_is_not_the_end_of_the_input()
    {
        using Client client = Ssh.Start("ssh", OpenSsh.Host, "cat && touch whole");
        client.Type("half\n");
        client.WaitFor("half");
        client.Kill();
        Machine.WaitUntilIdle();
        Assert.False(File.Exists(Remote("whole")));
    }
}
