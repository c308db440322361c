using System.Diagnostics;

namespace CosmosKernel.Tests.Host.Storage;

internal static class Tool
{
    public static string Run(string tool, params string[] arguments) => Run(tool, arguments, input: "", mustSucceed: true);

    public static string Run(string tool, string[] arguments, string input, bool mustSucceed)
    {
        var start = new ProcessStartInfo(File.Exists($"/usr/sbin/{tool}") ? $"/usr/sbin/{tool}" : tool, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C.UTF-8", ["TZ"] = "UTC", ["MTOOLS_SKIP_CHECK"] = "1" },
        };
        using Process process = Process.Start(start);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        return !mustSucceed || process.ExitCode == 0 ? output : throw new InvalidOperationException($"{tool}: {output}");
    }
}
