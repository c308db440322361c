using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Boot;

/// <summary>The first minute with the shipped image.</summary>
public class SessionTests
{
    [Theory]
    [InlineData("Qemu")]
    [InlineData("Bochs")]
    public void It_answers_on_COM1_and_on_the_screen_and_starts_again(string emulator)
    {
        using var machine = Machine.Boot(new() { Emulator = Enum.Parse<Emulator>(emulator), BootsAfterReset = true });
        Assert.EndsWith("\ncosmos:/> ", machine.Serial.Text);
        Assert.Equal("Hello, world", machine.Run("echo Hello, world"));
        machine.Run("help");
        machine.Run("echo last");
        machine.WaitForScreen("cosmos:/> echo last\nlast\ncosmos:/>").Save($"session-{emulator}");

        machine.Enter("reboot");
        machine.WaitForReset();
        machine.WaitForPrompt();
        machine.Enter("shutdown");
        machine.WaitForPowerOff();
    }

    [Fact]
    public void The_keyboard_and_COM1_type_into_one_line()
    {
        Machine machine = SharedMachines.Get();
        machine.Type("echo Keys_");
        machine.WaitFor("Keys_");
        Assert.Equal("Keys_serial", machine.Run("serial"));
    }

    [Fact]
    public void Help_lists_the_first_commands()
    {
        string help = SharedMachines.Get().Run("help");
        Assert.All(["help", "echo", "clear", "mem", "date", "uptime", "version", "shutdown", "reboot"], command => Assert.Matches($@"\b{command}\b", help));
    }

    [Fact]
    public void Clear_leaves_only_the_prompt()
    {
        Machine machine = SharedMachines.Get();
        machine.Run("help");
        machine.Run("clear");
        machine.WaitForScreen(screen => screen.ReadText().TrimEnd('\uFFFD', '_', ' ') == "cosmos:/>");
    }

    [Fact]
    public void Date_comes_from_the_real_time_clock()
    {
        using var machine = Machine.Boot(new() { Extra = ["-rtc", "base=2032-02-29T13:00:00"] });
        Assert.Matches(@"2032-02-29.13:0\d", machine.Run("date"));
    }

    [Fact]
    public void Mem_shows_the_RAM_of_the_machine() => Assert.Matches(@"\b25[3-6](\.\d+)? Mi?B", SharedMachines.Get().Run("mem"));

    [Fact]
    public void Uptime_advances()
    {
        Machine machine = SharedMachines.Get();
        string first = machine.Run("uptime");
        Assert.Matches(@"\d", first);
        machine.Wait("the uptime to change", () => machine.Run("uptime") != first);
    }

    [Fact]
    public void Version_names_the_system_and_the_runtime()
    {
        string version = SharedMachines.Get().Run("version");
        Assert.Matches($@"CosmosKernel\s+{Regex.Escape(typeof(SessionTests).Assembly.GetName().Version.ToString(3))}", version);
        Assert.Contains(".NET 10", version);
    }

    [Fact]
    public void A_command_that_throws_prints_its_error_and_the_prompt_returns()
    {
        Machine machine = SharedMachines.Get();
        Assert.Contains("/tmp/absent", machine.Run("cat /tmp/absent"));
        Assert.Equal("still here", machine.Run("echo still here"));
    }
}
