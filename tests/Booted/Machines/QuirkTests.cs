namespace CosmosKernel.Tests.Booted.Machines;

/// <summary>Ways in which other hypervisors differ from a default QEMU, one at a time.</summary>
public class QuirkTests
{
    [Fact]
    public void Without_a_serial_port_the_screen_and_keyboard_work()
    {
        using var machine = Machine.Start(new() { Extra = ["-serial", "none"] });
        machine.WaitForScreen("cosmos:/>");
        machine.Type("echo No COM1\n");
        machine.WaitForScreen("\nNo COM1\n");
    }

    [Fact]
    public void Without_a_PS2_controller_the_screen_says_what_to_do()
    {
        using var machine = Machine.Boot(new() { Chipset = "q35,i8042=off" });
        machine.WaitForScreen("This machine has no PS/2 keyboard");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    public void Input_that_is_sent_before_the_kernel_starts_arrives_whole(int lines)
    {
        using var machine = Machine.Start(new());
        machine.Send(string.Concat(Enumerable.Repeat("echo 0123456789 >> /tmp/early\n", lines)) + "wc -c < /tmp/early\n");
        machine.WaitFor($"\n{lines * "0123456789\n".Length}\n");
    }

    [Fact]
    public void A_screen_with_24_bit_colour_shows_the_same_picture()
    {
        static int[] TopLine(Machine machine)
        {
            machine.Run("clear");
            Screenshot screen = machine.WaitForScreen(screen => screen.ReadText().StartsWith("cosmos:/>", StringComparison.Ordinal));
            return [.. from y in Enumerable.Range(0, 16) from x in Enumerable.Range(0, 8 * "cosmos:/>".Length) select screen[x, y]];
        }

        // The Cirrus card has no 32-bit mode at this size.
        using var cirrus = Machine.Boot(new() { Extra = ["-vga", "cirrus"] });
        Assert.Equal(TopLine(SharedMachines.Get()), TopLine(cirrus));
    }

    [Fact]
    public void With_little_video_memory_a_smaller_mode_is_taken()
    {
        using var machine = Machine.Boot(new() { Extra = ["-vga", "std", "-global", "VGA.vgamem_mb=1"] });
        Assert.Equal(640, machine.WaitForScreen("cosmos:/>").Width);
    }

    [Fact]
    public void Without_a_PIT_the_PM_timer_sets_the_clock()
    {
        using var machine = Machine.Boot(new() { Chipset = "pc,pit=off,hpet=off" });
        Assert.Contains("by the PM timer", machine.Run("dmesg"));
        Assert.Equal("", machine.Run("sleep 0.05"));
    }

    [Fact]
    public void Without_a_screen_COM1_works()
    {
        using var machine = Machine.Boot(new() { Extra = ["-vga", "none"] });
        Assert.Equal("blind", machine.Run("echo blind"));
    }
}
