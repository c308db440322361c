namespace CosmosKernel.Tests.Booted.Devices;

public class EduSampleTests
{
    [Fact]
    public void The_sample_builds_from_the_packages_and_drives_its_device()
    {
        using var user = new UserFolder();
        string iso = user.BuildCopyOf("samples/EduDriver");

        // With more RAM than the device's 28 address bits reach.
        using (var machine = Machine.Start(new() { Image = iso, MemoryMB = 512, Extra = ["-device", "edu"] }))
        {
            machine.WaitFor("10! = 3628800\nBy DMA: there and back\n3 prologues and 3 epilogues, by Msi\n");
            machine.WaitFor("The kernel has ended with exit code 0.");
        }

        using (var machine = Machine.Start(new() { Image = iso, MemoryMB = 64 }))
        {
            machine.WaitFor("This machine has no edu device");
        }

        // It draws nothing, so it has no driver for that.
        byte[] image = File.ReadAllBytes(Path.ChangeExtension(iso, ".elf"));
        Assert.True(image.AsSpan().IndexOf("NvmeController"u8) >= 0);
        Assert.Equal(-1, image.AsSpan().IndexOf("VMwareAdapter"u8));
    }
}
