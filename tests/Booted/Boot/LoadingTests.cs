using System.Text.Json.Nodes;

namespace CosmosKernel.Tests.Booted.Boot;

public class LoadingTests
{
    /// <summary>The BIOS asks for each sector of 2 KB by itself.</summary>
    [Fact]
    public void On_QEMUs_IDE_the_kernel_is_read_in_large_pieces()
    {
        const int LeastMeanBytes = 8 * 1024;
        using var machine = Machine.Boot(new() { Chipset = "pc" });
        JsonNode counts = machine.Qemu.Execute("query-blockstats").AsArray()
            .Select(drive => drive["stats"])
            .MaxBy(drive => (long)drive["rd_bytes"]);
        Assert.InRange((long)counts["rd_bytes"] / (long)counts["rd_operations"], LeastMeanBytes, long.MaxValue);
    }
}
