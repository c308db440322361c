using System.Collections.Concurrent;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes;
using CosmosKernel.Processes.Shells;
using CosmosKernel.Shell;
using CosmosKernel.Shell.Commands;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Ram;
using CosmosKernel.Terminal;

namespace CosmosKernel.Tests.Host.Ssh;

/// <summary>
/// The real table of services and the real shell, whose commands use this computer's files. Its users share one collection, because the
/// shell and the count of sessions are the whole kernel's.
/// </summary>
internal sealed class HostKernel : IDisposable
{
    public const string Collection = "shell sessions";

    private readonly KernelProcess _process;

    public HostKernel(long accountLimit = long.MaxValue)
    {
        var tree = new FileTree();
        VirtualPath home = Home;
        tree.Mounts.Add(new Mount(home.Names[0], new RamFileSystem(1 << 20), "ram"));
        for (int count = 2; count <= home.Names.Length; count++)
        {
            tree.TryCreateDirectory("/" + string.Join('/', home.Names[..count])).ThrowIfRefused();
        }

        Files = new FileContext(tree, new MemoryAccount(accountLimit));
        _process = new KernelProcess(Files);
        var commands = new CommandCatalog([.. BuiltInCommands.Create(), new SizeCommand(), new HoldCommand(Events)]);
        var console = new ShellSession(new TerminalSession(80, 24, TimeProvider.System), commands, new ShellState(Home));
        StartedShell.Runner = new GuestSession(console, "Welcome\n").Run;
    }

    public string Home { get; } = Directory.CreateTempSubdirectory("home").FullName;

    public FileContext Files { get; }

    private BlockingCollection<string> Events { get; } = [];

    public long Call(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0) =>
        _process.Call(call, first, second, third, fourth);

    /// <summary>What the command <c>hold NAME</c> has told, in the order of the alphabet.</summary>
    public string[] TakeEvents(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Events.TryTake(out string next, OpenSsh.Patience) ? next : "nothing").Order()];

    /// <summary>Holds that every descriptor, terminal and session is given back.</summary>
    public void WaitUntilIdle() =>
        Assert.True(SpinWait.SpinUntil(() => Files.Account.Balance == 0, OpenSsh.Patience), $"{Files.Account.Balance} bytes are held");

    public void Dispose()
    {
        Files.Descriptors.CloseAll();
        WaitUntilIdle();
        Directory.Delete(Home, recursive: true);
    }

    private sealed class SizeCommand() : Command("size", "Print the terminal's size")
    {
        public override int Run(CommandContext context)
        {
            context.Out.WriteLine($"{context.Terminal.Columns}x{context.Terminal.Rows}");
            return 0;
        }
    }

    private sealed class HoldCommand(BlockingCollection<string> events) : Command("hold", "Wait to be cancelled")
    {
        public override string Arguments => "NAME";

        public override int Run(CommandContext context)
        {
            events.Add($"{context.Arguments[0]} runs");
            context.Cancellation.WaitHandle.WaitOne();
            events.Add($"{context.Arguments[0]} ends");
            throw new OperationCanceledException();
        }
    }
}
