namespace CosmosKernel.Tests.Booted.Terminal;

public class SessionKeyTests
{
    [Fact]
    public void Alt_F2_is_a_session_of_its_own_and_Ctrl_Alt_Delete_keeps_the_files()
    {
        using var disk = new ScratchDisk();
        using var machine = Machine.Boot(new() { Disks = [disk.Path], BootsAfterReset = true });
        machine.Run("echo first");
        machine.Press("alt-f2");
        Assert.DoesNotContain("first", machine.WaitForScreen("Session 2").ReadText());
        machine.Type("cd /tmp; snake\n");
        machine.WaitForScreen("Q quits");

        // COM1 stays with the first session.
        Assert.Equal("/", machine.Run("pwd"));
        machine.Press("ctrl-c");
        machine.WaitForScreen("cosmos:/tmp>");
        machine.Press("alt-f1");
        Assert.DoesNotContain("Session 2", machine.WaitForScreen("first").ReadText());

        // No prompt comes after this write, so only the restart, or the timer, stores it.
        machine.Enter("echo kept > /disk0/note; echo written; sleep 1h");
        machine.WaitFor("written\n");
        machine.Press("ctrl-alt-delete");
        machine.WaitForReset();
        machine.WaitForPrompt();
        Assert.Equal("kept", machine.Run("cat /disk0/note"));
    }
}
