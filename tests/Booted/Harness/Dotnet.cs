using System.Diagnostics;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Runs the dotnet command as a user's terminal would.</summary>
internal static class Dotnet
{
    private static readonly TimeSpan Limit = 5 * Patience.Limit;

    public static ProcessStartInfo StartInfo(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // No server may outlive the test and hold its files.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0";
        start.Environment["UseSharedCompilation"] = "false";

        // These commands end before the tuning of their code pays.
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }

    /// <summary>Runs it to its end, which must be the expected one, and returns what it printed.</summary>
    public static string Finish(ProcessStartInfo start, bool succeeds = true)
    {
        using Process process = Process.Start(start);
        Task<string[]> streams = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        bool ended = process.WaitForExit(Limit);
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        string output = string.Concat(streams.Result);
        Assert.True(ended && process.ExitCode == 0 == succeeds, $"dotnet {string.Join(' ', start.ArgumentList)} ended with {process.ExitCode}:\n{output}");
        return output;
    }
}
