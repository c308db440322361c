namespace CosmosKernel.Tests.Host.Launch;

public abstract class VirtualBoxTestBase : IDisposable
{
    protected VirtualBoxTestBase() => VirtualBox = new StandInVirtualBox(Host);

    private protected StandInHost Host { get; } = new();

    private protected StandInVirtualBox VirtualBox { get; }

    private protected StandInMachine Machine => VirtualBox.Started;

    /// <summary>What the guest that ran last has on its first disk.</summary>
    protected string[] Files => Machine.Ports[0].Files;

    public void Dispose()
    {
        VirtualBox.Dispose();
        Host.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Launch(params string[] arguments) => Host.Succeed(["--vm", "virtualbox", .. arguments]);

    protected void LaunchAndWrite(string file, params string[] arguments)
    {
        VirtualBox.FileToWrite = file;
        Launch(arguments);
    }

    /// <summary>As from VirtualBox's own window. The guest stays on, and has yet to store the file.</summary>
    protected void StartByHand(string file = null)
    {
        VirtualBox.StaysOn = true;
        VirtualBox.FileToWrite = file;
        VirtualBox.Run("startvm", Machine.Name, "--type", "gui");
        VirtualBox.StaysOn = false;
    }

    protected void TakeSnapshot() => VirtualBox.Run("snapshot", Machine.Name, "take", "mine");
}
