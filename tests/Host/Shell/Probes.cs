using CosmosKernel.Shell;

namespace CosmosKernel.Tests.Host.Shell;

/// <summary>Small commands that show what the shell gives them.</summary>
internal static class Probes
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static TestShell CreateShell(params Command[] more) => new(80, 24, [.. All(), .. more]);

    public static Command Define(string name, Action<CommandContext> run, bool isRaw = false) => new Probe(name, run, isRaw);

    public static void WaitUntil(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(condition, Patience));

    /// <summary>Runs work on a thread of its own, so that a hang fails the test.</summary>
    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).WaitAsync(Patience);

    private static Command[] All() =>
    [
        Define("args", context => context.Out.WriteLine(string.Concat(context.Arguments.Select(argument => $"<{argument}>")))),
        Define("raw", context => context.Out.WriteLine(string.Concat(context.Arguments.Select(argument => $"<{argument}>"))), isRaw: true),
        Define("vars", context => context.Out.WriteLine(string.Join(',', context.Variables.Select(pair => $"{pair.Key}={pair.Value}")))),
        Define("pass", context => context.Input.CopyTo(context.Output)),
        Define("upper", context => context.Out.Write(context.In.ReadToEnd().ToUpperInvariant())),
        Define("first", context => context.Out.WriteLine(context.In.ReadLine())),
        Define("both", context =>
        {
            context.Out.WriteLine("out");
            context.Error.WriteLine("err");
        }),
        Define("forever", context =>
        {
            while (true)
            {
                context.Out.WriteLine("y");
            }
        }),
        Define("hang", context =>
        {
            context.Error.WriteLine("hanging");
            context.Cancellation.WaitHandle.WaitOne();
            context.Cancellation.ThrowIfCancellationRequested();
        }),
    ];

    private sealed class Probe(string name, Action<CommandContext> run, bool isRaw) : Command(name, "A probe")
    {
        public override string Arguments => "[WORD...]";

        internal override bool TakesRawArguments => isRaw;

        public override int Run(CommandContext context)
        {
            run(context);
            return 0;
        }
    }
}
