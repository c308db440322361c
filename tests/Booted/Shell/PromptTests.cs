using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Shell;

/// <summary>What needs the real keyboard, serial line, screen and scheduler. The language itself is tested on the host.</summary>
public class PromptTests
{
    [Fact]
    public void The_keyboard_edits_completes_and_recalls()
    {
        Machine machine = SharedMachines.Get();
        machine.Run("clear");
        machine.Type("ech\tac");
        machine.Press("left", "b", "ret");
        machine.WaitForPrompt();
        machine.Press("up", "backspace", "ctrl-left", "x", "ret");
        machine.WaitForPrompt();
        machine.Type("dropped");
        machine.Press("ctrl-c");
        machine.WaitForPrompt();
        machine.WaitForScreen("cosmos:/> echo abc\nabc\ncosmos:/> echo xab\nxab\ncosmos:/> dropped^C\ncosmos:/>");
    }

    [Fact]
    public void A_pasted_line_of_10_KB_is_whole()
    {
        string text = string.Join(',', Enumerable.Range(1000, 2048));
        Assert.Equal(text, SharedMachines.Get().Run($"echo {text}"));
    }

    [Fact]
    public void Pasted_lines_all_run()
    {
        Machine machine = SharedMachines.Get();
        int[] numbers = [.. Enumerable.Range(0, 200)];
        machine.Send("PASTED=\r\n" + string.Concat(numbers.Select(number => $"PASTED=$PASTED,{number} # {new string('-', 32)}\r\n")) + "echo end$PASTED.\n");
        machine.WaitFor("\nend,");
        Assert.Equal(string.Join(',', numbers) + ".", machine.WaitForPrompt());
    }

    [Theory]
    [InlineData("sleep 1000; echo no")]
    [InlineData("cat | sort")]
    [InlineData("sleep 1000 & fg")]
    public void Ctrl_C_ends_the_line(string line)
    {
        Machine machine = SharedMachines.Get();
        machine.Enter($"echo started; {line}");
        machine.WaitFor(new Regex(line.EndsWith("fg", StringComparison.Ordinal) ? @"\nsleep 1000\n" : "started\n"));
        machine.Press("ctrl-c");
        Assert.Equal("^C", machine.WaitForPrompt());
        Assert.Equal("130", machine.Run("echo $?; jobs"));
    }

    [Fact]
    public void A_job_runs_until_it_is_killed()
    {
        Machine machine = SharedMachines.Get();
        Assert.Equal("[1] sleep 1000", machine.Run("sleep 1000 &"));
        Assert.Equal("[1]  running  sleep 1000", machine.Run("jobs"));
        Assert.Equal("130", machine.Run("kill $!; wait; echo $?"));
    }

    [Fact]
    public void A_pipe_carries_more_than_the_machine_has_memory()
    {
        const int Copies = 80;
        Machine machine = SharedMachines.Get(new() { MemoryMB = 64 });
        machine.Run($"echo {new string('x', 1023)} > /tmp/k");
        machine.Run($"cd /tmp; cat {Repeat("k", 32)} > l; cat {Repeat("l", 32)} > m");
        Assert.Equal($"{Copies << 20}", machine.Run($"cat {Repeat("m", Copies)} | cat | wc -c").Trim());
        Assert.Equal("1024", machine.Run($"cat {Repeat("m", Copies)} | head -1 | wc -c; rm k l m; cd /").Trim());
    }

    private static string Repeat(string word, int count) => string.Join(' ', Enumerable.Repeat(word, count));
}
