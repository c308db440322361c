using System.Diagnostics;
using System.Security;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>A user's folder outside the checkout, with a package cache and a template store of its own.</summary>
internal sealed class UserFolder : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    private readonly string _root = Directory.CreateTempSubdirectory("Мои ядра ").FullName;

    public UserFolder(string packageSource) => File.WriteAllText(
        PathOf("nuget.config"),
        $"""<configuration><packageSources><add key="cosmos" value="{SecurityElement.Escape(packageSource)}" /></packageSources></configuration>""");

    public string PathOf(params string[] names) => Path.Combine([_root, .. names]);

    /// <summary>Runs dotnet, and returns its output once it has succeeded.</summary>
    public string Dotnet(params string[] arguments) => Finish(Start(arguments), succeeds: true);

    public string DotnetFails(params string[] arguments) => Finish(Start(arguments), succeeds: false);

    public void New(params string[] arguments) => Dotnet(["new", .. arguments, "--debug:custom-hive", PathOf("templates")]);

    public Process Start(params string[] arguments) => Process.Start(new ProcessStartInfo("dotnet", arguments)
    {
        WorkingDirectory = _root,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,

        // No server may outlive the test and hold its files.
        Environment = { ["NUGET_PACKAGES"] = PathOf("packages"), ["MSBUILDDISABLENODEREUSE"] = "1", ["UseSharedCompilation"] = "false" },
    });

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static string Finish(Process process, bool succeeds)
    {
        using (process)
        {
            Task<string[]> streams = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(Limit))
            {
                process.Kill(entireProcessTree: true);
            }

            string output = string.Concat(streams.Result);
            Assert.True(process.ExitCode == 0 == succeeds, $"dotnet {string.Join(' ', process.StartInfo.ArgumentList)} ended with {process.ExitCode}:\n{output}");
            return output;
        }
    }
}
