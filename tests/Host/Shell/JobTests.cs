using CosmosKernel.Shell.Running;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class JobTests : IDisposable
{
    private readonly ManualResetEventSlim _gate = new();
    private readonly TestShell _shell;

    public JobTests() => _shell = Probes.CreateShell(
        Probes.Define("gate", context => _gate.Wait(context.Cancellation)),
        Probes.Define("cancel", context => context.Out.WriteLine(context.TryCancelJob(int.Parse(context.Arguments[0])))));

    public void Dispose()
    {
        _gate.Set();
        _shell.Run("wait");
        _shell.Dispose();
        _gate.Dispose();
    }

    [Fact]
    public void A_job_runs_beside_the_prompt_and_its_end_is_told_once()
    {
        Assert.Equal("[1] gate && false\n%1", _shell.Run("gate && false & echo $!"));
        Assert.Equal("[1]  running  gate && false", _shell.Run("jobs"));
        _gate.Set();
        _shell.Session.Jobs.Get("%1").Wait(Probes.Patience);
        _shell.Run("");
        _shell.Session.Settle();
        _shell.Session.Settle();
        Assert.Equal("[1] failed (1)  gate && false", _shell.Text);
    }

    [Fact]
    public void A_job_keeps_the_directory_and_variables_that_it_started_with()
    {
        _shell.Write("d/x");
        _shell.Run("A=1; gate && echo $A > f && A=3 & cd d; A=2");
        _gate.Set();
        Assert.Equal(("2", "1\n"), (_shell.Run("wait; echo $A"), _shell.Read("f")));
    }

    [Fact]
    public async Task A_job_reads_nothing_from_the_terminal()
    {
        _shell.Type("keys\r");
        Assert.Equal("[1] pass\nkeys\nkeys", await Probes.Start(() => _shell.Run("pass & wait; first")));
    }

    [Fact]
    public void A_job_may_outlive_its_scripts_redirection()
    {
        _shell.Write("s.sh", "gate && echo late &\necho early");
        _shell.Run("source s.sh > f");
        _gate.Set();
        Assert.Equal(("", "early\nlate\n"), (_shell.Run("wait"), _shell.Read("f")));
    }

    [Fact]
    public void Jobs_that_add_to_one_file_lose_no_line()
    {
        _shell.Write("s.sh", string.Concat(Enumerable.Repeat("echo line >> log\n", 200)));
        _shell.Run("source s.sh & source s.sh & source s.sh & wait");
        Assert.Equal(Enumerable.Repeat("line", 600), File.ReadAllLines(_shell.PathOf("log")));
    }

    [Theory]
    [InlineData("wait", "[1]  running  gate")]
    [InlineData("fg", "")]
    public async Task Ctrl_C_ends_a_job_only_through_fg(string command, string jobsAfterwards)
    {
        _shell.Run("gate &");
        Task<string> run = Probes.Start(() => _shell.Run($"echo go; {command} %1"));
        Probes.WaitUntil(() => _shell.Text == (command == "fg" ? "go\ngate" : "go"));
        _shell.Type("\x03");
        Assert.EndsWith("^C", await run);
        Assert.Equal(jobsAfterwards, _shell.Run("jobs"));
    }

    [Fact]
    public void A_job_can_be_cancelled_by_its_number()
    {
        _shell.Run("gate || echo no &");
        Assert.Equal("False\nTrue\n130", _shell.Run("cancel 2; cancel 1; wait 1; echo $?"));
    }

    [Theory]
    [InlineData("fg", "fg: there are no jobs")]
    [InlineData("wait %7", "wait: there is no job %7")]
    [InlineData("wait & wait", "wait: a job cannot wait for jobs")]
    public void Waiting_for_what_cannot_end_is_refused(string line, string message) => Assert.EndsWith(message, _shell.Run(line));

    [Fact]
    public void Jobs_have_a_limit() =>
        Assert.EndsWith("at most 256 jobs can run at once", _shell.Run(string.Concat(Enumerable.Repeat("gate & ", JobTable.MostRunning + 1))));
}
