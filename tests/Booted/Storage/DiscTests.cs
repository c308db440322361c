using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

public class DiscTests : DiskTest
{
    [Theory]
    [InlineData("pc", "ide1-cd0")]
    [InlineData("q35", "ide2-cd0")]
    public void The_mount_follows_the_disc_in_the_drive(string chipset, string drive)
    {
        string folder = Directory.CreateDirectory(NewPath()).FullName, other = NewPath();
        File.WriteAllText(Path.Combine(folder, "Ein längerer Name.txt"), "on the second disc");
        Tool.Run("xorriso", "-as", "mkisofs", "-J", "-o", other, folder);
        using var machine = Machine.Boot(new() { Chipset = chipset });
        void Insert(string disc) => Assert.Equal("", machine.Qemu.Monitor($"change {drive} {disc} raw"));

        Assert.Contains("cp: /bin/hello: the volume is read-only", machine.Run("cp /bin/hello /cdrom"));
        string sum = machine.Run("sha256sum < /cdrom/boot/kernel.bin");

        // The shell opens the file, and the disc is changed before anything reads it.
        string ReadAcross(string disc)
        {
            machine.Run("echo 'echo opened > /tmp/opened; cat /tmp/opened; sleep 2; sha256sum' > /tmp/late.sh");
            machine.Enter("source /tmp/late.sh < /cdrom/boot/kernel.bin");
            machine.WaitFor("opened\n");
            Insert(disc);
            return machine.WaitForPrompt();
        }

        Assert.Equal(sum, ReadAcross(Images.Shipped));
        Assert.StartsWith("Hello", machine.Run("hello"));

        Assert.Contains("was taken out or changed", ReadAcross(other));
        Assert.Equal("on the second disc", machine.Run("cat /cdrom/Ein?längerer*"));
        Assert.StartsWith("hello: no such command", machine.Run("hello"));

        machine.Qemu.Monitor($"eject -f {drive}");
        Thread.Sleep(20);
        Assert.Equal("", machine.Run("ls /cdrom"));

        Insert(Images.Shipped);
        Thread.Sleep(20);
        Assert.StartsWith("Hello", machine.Run("hello"));
        Assert.DoesNotContain("reset", machine.Run("dmesg"));
    }
}
