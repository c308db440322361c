using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Tools;

internal static class Tool
{
    /// <summary>Runs a program to its end, with no shell between.</summary>
    public static ToolResult Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new ToolResult(process.ExitCode, output + errors.Result);
        }
        catch (Win32Exception failure)
        {
            throw new BuildException(ErrorCode.ToolMissing, failure.Message);
        }
    }
}
