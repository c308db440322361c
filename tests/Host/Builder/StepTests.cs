using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class StepTests : IDisposable
{
    private readonly Workshop workshop = new();

    public void Dispose() => workshop.Dispose();

    [Fact]
    public void A_step_runs_again_when_a_setting_an_input_or_its_output_changes()
    {
        workshop.Write("in", "1");
        Assert.True(Run("a"));
        Assert.False(Run("a"));
        Assert.True(Run("b"));

        File.SetLastWriteTimeUtc(workshop.PathOf("in"), DateTime.UnixEpoch);
        Assert.True(Run("b"));

        File.Delete(workshop.PathOf("out"));
        Assert.True(Run("b"));
    }

    [Fact]
    public void A_failed_step_leaves_nothing_that_looks_fresh()
    {
        workshop.Write("in", "1");
        Run("a");

        Assert.Throws<IOException>(() => Step.RunIfStale(workshop.PathOf("out"), ["b"], [], () => throw new IOException()));

        Assert.True(Run("a"));
    }

    private bool Run(string setting) => Step.RunIfStale(workshop.PathOf("out"), [setting], [workshop.PathOf("in")], () => workshop.Write("out", setting));
}
