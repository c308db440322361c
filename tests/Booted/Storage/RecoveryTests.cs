using System.Text.Json.Nodes;
using CosmosKernel.Tests.Host.Storage;

namespace CosmosKernel.Tests.Booted.Storage;

/// <summary>Troubles that pass must cost no data. The two that outlast a command's time limit run with <c>STALLS=1</c>.</summary>
public class RecoveryTests : DiskTest
{
    private const int SlowBytesPerSecond = 200_000;

    private static readonly TimeSpan PastTheLimit = TimeSpan.FromSeconds(35);

    private readonly byte[] _data = Noise(4_000_000);

    public static TheoryData<string> Drivers => Controller.Drivers;

    [Theory]
    [MemberData(nameof(Drivers))]
    public void A_command_that_fails_once_is_tried_again(string driver)
    {
        TestVolume volume = VolumeWithData();
        long sector = volume.FindSector(_data), length = _data.Length / 512;
        string rules = NewPath();
        File.WriteAllText(rules, ErrorRule("read", sector + 1000, once: true) + ErrorRule("write", sector + length + 1000, once: true));
        using (var machine = Machine.Boot(Controller.Of(driver).With($"blkdebug:{rules}:{volume.Image}")))
        {
            Assert.Equal("", machine.Run("cp /disk0/data /disk0/copy 2>&1 | cat"));
            string log = machine.Run("dmesg");
            Assert.Matches(@"Cannot read sectors? [\d to]+ of .*trying again after a reset", log);
            Assert.Matches(@"Cannot write sectors? [\d to]+ of .*trying again after a reset", log);
            Assert.DoesNotContain("polled", log);
        }

        AssertCopied(volume);
    }

    [Theory]
    [MemberData(nameof(Drivers))]
    public void A_paused_host_is_no_failed_disk(string driver) => CopyThrough(driver, (_, processId) =>
    {
        Tool.Run("kill", "-STOP", processId);
        Thread.Sleep(PastTheLimit);
        Tool.Run("kill", "-CONT", processId);
    });

    [Theory]
    [MemberData(nameof(Drivers))]
    public void A_command_that_times_out_is_tried_again(string driver)
    {
        string log = CopyThrough(driver, (machine, _) =>
        {
            // QEMU's AHCI reset waits for the throttled request, and so does its monitor. At that rate 1 MB ends after 40 s.
            Throttle(machine, bytesPerSecond: driver == "ahci" ? 26_000 : 1);
            Thread.Sleep(PastTheLimit);
        });
        Assert.Contains("did not answer in time; trying again after a reset", log);
    }

    private static void Throttle(Machine machine, int bytesPerSecond)
    {
        JsonObject limits = new() { ["device"] = "data0", ["bps"] = bytesPerSecond };
        Array.ForEach(["bps_rd", "bps_wr", "iops", "iops_rd", "iops_wr"], name => limits[name] = 0);
        machine.Qemu.Execute("block_set_io_throttle", limits);
    }

    private string CopyThrough(string driver, Action<Machine, string> trouble)
    {
        Assert.SkipUnless(Environment.GetEnvironmentVariable("STALLS") == "1", "It takes most of a minute; set STALLS=1.");
        TestVolume volume = VolumeWithData();
        string idFile = NewPath(), log;
        MachineSpec spec = Controller.Of(driver).With(volume.Image);
        using (var machine = Machine.Boot(spec with { Extra = [.. spec.Extra, "-pidfile", idFile] }))
        {
            Throttle(machine, SlowBytesPerSecond);
            machine.Enter("cp /disk0/data /disk0/copy");
            Thread.Sleep(TimeSpan.FromSeconds(2));
            trouble(machine, File.ReadAllText(idFile).Trim());
            Throttle(machine, bytesPerSecond: 0);
            machine.WaitForPrompt();
            Assert.Equal("", machine.Run("touch /disk0/later"));
            log = machine.Run("dmesg");
        }

        AssertCopied(volume);
        return log;
    }

    private TestVolume VolumeWithData()
    {
        TestVolume volume = NewVolume(16, 16);
        volume.Write("data", _data);
        return volume;
    }

    private void AssertCopied(TestVolume volume)
    {
        volume.AssertClean();
        Assert.Equal(Sum(_data), Sum(volume.Read("copy")));
    }
}
