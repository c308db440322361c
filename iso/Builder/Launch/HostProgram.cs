using System.Diagnostics;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Launch;

/// <summary>A program on this computer, looked for on the PATH and then in the folders that its installers use.</summary>
internal sealed class HostProgram(string name, string howToGet, params string?[] installFolders)
{
    public static string FileName(string program) => OperatingSystem.IsWindows() ? program + ".exe" : program;

    public string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Concat(installFolders)
        .Where(folder => !string.IsNullOrEmpty(folder))
        .Select(folder => Path.GetFullPath(Path.Combine(folder!.Trim('"'), FileName(name))))
        .FirstOrDefault(File.Exists);

    public string Locate() => Find() ?? throw new LaunchException($"{name} was not found. To get it: {howToGet}");

    public ProcessStartInfo StartInfo(IEnumerable<string> arguments) => new(Locate(), arguments);

    public ToolResult TryRun(params string[] arguments) => Tool.Run(Locate(), arguments);

    /// <summary>Runs it on this terminal. A pipe for its output would stay open for as long as whatever it starts.</summary>
    public void Launch(params string[] arguments)
    {
        using Process process = Process.Start(StartInfo(arguments))!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new LaunchException($"'{name} {string.Join(' ', arguments)}' failed.");
        }
    }

    /// <summary>Runs it to its end and returns what it printed.</summary>
    public string Run(params string[] arguments)
    {
        ToolResult result = TryRun(arguments);
        return result.Succeeded ? result.Output : throw new LaunchException($"'{name} {string.Join(' ', arguments)}' failed: {result.Output.Trim()}");
    }
}
