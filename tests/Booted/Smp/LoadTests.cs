namespace CosmosKernel.Tests.Booted.Smp;

/// <summary>Full memory and busy CPUs. How quickly the machine answers under them is for the soak to measure.</summary>
public class LoadTests
{
    private readonly Machine _machine = SharedMachines.Get(new() { Image = Images.TestKernel, MemoryMB = 64 });

    [Theory]
    [InlineData("BySmallObjects")]
    [InlineData("ByLargeObjects")]
    public void The_kernels_garbage_makes_way_for_a_program(string check)
    {
        Assert.EndsWith("passed", _machine.Run($"check Runtime.ExhaustionChecks.{check}"));
        AssertFills(size: 1 << 20);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(30_000)]
    public void A_program_that_fills_its_heap_gets_an_exception_and_the_memory_again(int size) => AssertFills(size);

    [Fact]
    public void The_kernel_collects_under_sixty_four_spinners()
    {
        _machine.Run("probe load spinners 64 &");
        _machine.Wait("the spinners", () => _machine.Rows("threads").Count(thread => thread["STATE"] == "ready") > 60);
        Assert.Contains("Kernel heap", _machine.Run("mem -c"));
        _machine.Run("kill $!; wait");
    }

    [Fact]
    public void A_program_can_have_four_thousand_threads()
    {
        Machine large = SharedMachines.Get(new() { Image = Images.TestKernel, MemoryMB = 512 });
        Assert.Equal("4096 threads", large.Run("probe load sleepers 4096"));
    }

    private void AssertFills(int size) =>
        Assert.Matches(@"^[1-4]\d MB, then OutOfMemoryException$", _machine.Run($"probe load fill {size}"));
}
