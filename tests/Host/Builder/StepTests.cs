using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Tests.Host.Builder;

public sealed class StepTests : IDisposable
{
    private readonly Workshop _workshop = new();

    public void Dispose() => _workshop.Dispose();

    [Fact]
    public void A_step_runs_again_when_a_setting_an_input_or_its_output_changes()
    {
        _workshop.Write("in", "1");
        Assert.True(Run("a"));
        Assert.False(Run("a"));
        Assert.True(Run("b"));

        File.SetLastWriteTimeUtc(_workshop.PathOf("in"), DateTime.UnixEpoch);
        Assert.True(Run("b"));

        File.Delete(_workshop.PathOf("out"));
        Assert.True(Run("b"));
    }

    [Fact]
    public void A_failed_step_leaves_nothing_that_looks_fresh()
    {
        _workshop.Write("in", "1");
        Run("a");

        Assert.Throws<IOException>(() => Step.RunIfStale(_workshop.PathOf("out"), ["b"], [], () => throw new IOException()));

        Assert.True(Run("a"));
    }

    private bool Run(string setting) => Step.RunIfStale(_workshop.PathOf("out"), [setting], [_workshop.PathOf("in")], () => _workshop.Write("out", setting));
}
