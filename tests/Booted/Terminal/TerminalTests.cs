using System.Security.Cryptography;
using System.Text;

namespace CosmosKernel.Tests.Booted.Terminal;

public class TerminalTests
{
    /// <summary>The keys are named by their place on a US keyboard.</summary>
    [Theory]
    [InlineData("uk", "shift-3 shift-apostrophe backslash alt_r-4", "£@#€")]
    [InlineData("de", "y z semicolon minus alt_r-q equal e grave_accent spc less", "zyöß@é^<")]
    [InlineData("fr", "q w 2 shift-2 bracket_left e alt_r-0 semicolon", "azé2ê@m")]
    [InlineData("es", "semicolon apostrophe a shift-apostrophe u alt_r-2 shift-equal", "ñáü@¿")]
    [InlineData("dvorak", "j d p p s shift-q", "hello\"")]
    [InlineData("us", "caps_lock a shift-b 1 caps_lock c kp_7 num_lock kp_7 num_lock kp_2", "Ab1c72")]
    public void A_layout_gives_the_keys_their_meaning(string layout, string keys, string text)
    {
        Machine machine = SharedMachines.Get();
        machine.Enter($"keymap {layout}; head -1 > /tmp/typed; keymap us");
        machine.Press([.. keys.Split(' '), "ret"]);
        machine.WaitForPrompt();
        Assert.Equal(text, machine.Run("cat /tmp/typed; rm /tmp/typed"));
    }

    [Fact]
    public void A_paste_loses_nothing_whatever_its_line_ends()
    {
        string[] lines = [.. Enumerable.Range(0, 250).Select(number => $"{number}: Grüße, Κόσμος и мир ┼ {number * number}")];
        string[] ends = ["\n", "\r", "\r\n"];
        byte[] expected = Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + '\n')));
        Assert.InRange(expected.Length, 10 << 10, int.MaxValue);
        Machine machine = SharedMachines.Get();
        machine.Send($"sha256sum\r\n{string.Concat(lines.Select((line, index) => line + ends[index % ends.Length]))}\x04");
        Assert.EndsWith($"\n{Convert.ToHexStringLower(SHA256.HashData(expected))}  -", machine.WaitFor("  -") + "  -");
        machine.WaitForPrompt();
    }

    [Fact]
    public void Shift_and_page_up_scroll_back_and_typing_returns()
    {
        Machine machine = SharedMachines.Get();
        machine.Run("clear; echo first of all; hexdump -v -n 1K /cdrom/boot/kernel.bin");
        Assert.DoesNotContain("first of all", machine.WaitForScreen("00000400").ReadText());
        machine.Press("shift-pgup");
        machine.WaitForScreen("first of all").Save("scrollback");
        machine.Type("echo back\n");
        Assert.DoesNotContain("first of all", machine.WaitForScreen("\nback\n").ReadText());
        machine.WaitForPrompt();
    }

    [Fact]
    public void Control_c_on_the_keyboard_ends_a_flood()
    {
        Machine machine = SharedMachines.Get();
        machine.Enter("hexdump -v /cdrom/boot/kernel.bin");
        machine.WaitFor("00000100");
        machine.Press("ctrl-c");
        Assert.EndsWith("^C", machine.WaitForPrompt());
        Assert.Equal("130", machine.Run("echo $?"));
    }

    [Theory]
    [InlineData("0x42", "speaker")]
    [InlineData("0x61", "speaker")]
    [InlineData("0x60", "PS/2")]
    [InlineData("0x64", "PS/2")]
    [InlineData("0x3D4", "display")]
    [InlineData("0x3FF", "COM1")]
    [InlineData("0x3F6", "ide")]
    public void A_drivers_ports_are_refused_by_its_name(string port, string driver) =>
        Assert.Contains(driver, SharedMachines.Get().Run($"run --ports {port} hello"));
}
