using System.Diagnostics;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Launch;

/// <summary>Each way in which a launch ends, straight after the guest has written a file that it would store only a second later.</summary>
public sealed class EndingTests : IDisposable
{
    private const string Prompt = "cosmos:/";

    private readonly Project _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("qemu", false)]
    [InlineData("bochs", true)]
    public void A_second_start_takes_over(string hypervisor, bool lacksButton)
    {
        using Conversation first = _project.Launch("--vm", hypervisor, "--cpus", "1");
        WriteFile(first);
        using Conversation second = _project.Launch("--vm", "qemu");
        second.Type("cat /disk0/note\nshutdown\n");
        Assert.Contains("\nkept\n", second.WaitForSuccess());
        Assert.Equal(lacksButton, first.WaitForSuccess().Contains("is switched off"));
        Assert.False(File.Exists(_project.Disk + ".lock"));
    }

    [Theory]
    [InlineData("KILL", "")]
    [InlineData("HUP", "-")]
    public void Stop_and_a_closed_terminal_shut_the_machine_down(string signal, string wholeGroup)
    {
        ProcessStartInfo start = _project.StartInfo("--vm", "qemu");
        start.ArgumentList.Insert(0, start.FileName);
        start.FileName = "setsid";
        using var run = new Conversation(start);
        WriteFile(run);
        int emulator = EmulatorId();
        Signal(signal, $"{wholeGroup}{run.Id}");
        Assert.True(Patience.Until(() => !Directory.Exists($"/proc/{emulator}")));
        Assert.Equal("kept", _project.Read("note"));
    }

    [Fact]
    public void An_emulator_that_has_lost_its_launcher_is_ended_by_the_next()
    {
        using Conversation first = _project.Launch("--vm", "qemu");
        WriteFile(first);
        string keeper = File.ReadLines($"/proc/{EmulatorId()}/status").Single(line => line.StartsWith("PPid:", StringComparison.Ordinal));
        Signal("KILL", keeper.Split('\t')[1]);

        using Conversation second = _project.Launch("--vm", "qemu");
        second.Type("cat /disk0/note\nshutdown\n");
        Assert.Contains("\nkept\n", second.WaitForSuccess());
    }

    [Fact]
    public void In_a_terminal_keys_reach_the_guest_and_the_leave_key_restores_it()
    {
        ProcessStartInfo start = _project.StartInfo("--vm", "qemu");
        string launch = string.Join(' ', start.ArgumentList.Prepend(start.FileName).Select(word => $"'{word}'"));
        string script = $"before=$(stty -g); {launch} && test $before = $(stty -g)";
        using var terminal = new Conversation(new ProcessStartInfo("script", ["-qec", script, "/dev/null"])
        {
            WorkingDirectory = start.WorkingDirectory,
        });
        terminal.WaitFor(Prompt);
        terminal.Type("abandoned\x03");
        terminal.WaitFor("^C");
        terminal.Type("echo ac\e[Db\r");
        terminal.WaitFor("\nabc\n");
        terminal.Type("\x1d");
        terminal.WaitForSuccess();
    }

    [Fact]
    public void A_test_fails_at_once_when_its_accelerator_does()
    {
        string path = Environment.GetEnvironmentVariable("PATH");
        _project.Install("qemu-system-x86_64", $"""
            echo 'KVM internal error. Suberror: 1' >&2
            exec '{new Qemu().Program.Find()}' "$@"
            """);
        Environment.SetEnvironmentVariable("PATH", $"{_project.PathOf("bin")}:{path}");
        try
        {
            using var machine = Machine.Start(new());
            Exception failure = Record.Exception(() => machine.WaitFor("what never comes"));
            Assert.Contains("the accelerator failed (KVM internal error", failure.Message);
        }
        finally
        {
            Environment.SetEnvironmentVariable("PATH", path);
        }
    }

    private static void WriteFile(Conversation run)
    {
        run.Type("echo kept > /disk0/note\necho written\n");
        run.WaitFor("\nwritten\n");
    }

    private static void Signal(string signal, string target) =>
        Assert.True(Tool.Run("bash", ["-c", $"kill -{signal} -- {target}"]).Succeeded);

    private int EmulatorId() =>
        int.Parse(File.ReadAllText(Directory.GetFiles(_project.PathOf("disks/running"), "*.emulator")[0]).Split(' ')[0]);
}
