using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Launch;

/// <summary>A program on this computer, looked for on the PATH and then in the folders that its installers use.</summary>
internal sealed class HostProgram(string name, string howToGet, params string?[] installFolders)
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    /// <summary>Its output stays open for as long as whatever it has started, such as a hypervisor's window.</summary>
    private static readonly TimeSpan LastWordsLimit = TimeSpan.FromSeconds(2);

    public static string FileName(string program) => OperatingSystem.IsWindows() ? program + ".exe" : program;

    public string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Concat(installFolders)
        .Where(folder => !string.IsNullOrEmpty(folder))
        .Select(folder => Path.GetFullPath(Path.Combine(folder!.Trim('"'), FileName(name))))
        .FirstOrDefault(File.Exists);

    public string Locate() => Find() ?? throw new LaunchException($"{name} was not found. To get it: {howToGet}");

    public ProcessStartInfo StartInfo(IEnumerable<string> arguments) => new(Locate(), arguments);

    public ToolResult TryRun(params string[] arguments) => TryRun(Task.Delay(Limit), arguments);

    /// <summary>Runs it to its end, or ends it when <paramref name="deadline"/> completes.</summary>
    public ToolResult TryRun(Task deadline, params string[] arguments)
    {
        ProcessStartInfo start = StartInfo(arguments);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        ConcurrentQueue<string> output = [], errors = [];
        Task reading = Task.WhenAll(Collect(process.StandardOutput, output), Collect(process.StandardError, errors));
        if (Task.WaitAny(process.WaitForExitAsync(), deadline) != 0)
        {
            process.Kill();
            process.WaitForExit();
            errors.Enqueue("It did not finish in time.");
        }

        Task.WaitAny([reading], LastWordsLimit);
        return new ToolResult(process.ExitCode, string.Join('\n', output.Concat(errors)));
    }

    /// <summary>Runs it to its end and returns what it printed.</summary>
    public string Run(params string[] arguments)
    {
        ToolResult result = TryRun(arguments);
        return result.Succeeded ? result.Output : throw Failure(arguments, result);
    }

    public LaunchException Failure(string[] arguments, ToolResult result) =>
        new($"'{name} {string.Join(' ', arguments)}' failed: {result.Output.Trim()}");

    private static Task Collect(StreamReader stream, ConcurrentQueue<string> lines) => Task.Factory.StartNew(
        () =>
        {
            while (stream.ReadLine() is { } line)
            {
                lines.Enqueue(line);
            }
        },
        TaskCreationOptions.LongRunning);
}
