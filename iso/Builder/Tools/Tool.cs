using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Tools;

internal static class Tool
{
    /// <summary>Runs a program to its end, with no shell between.</summary>
    public static ToolResult Run(string program, IEnumerable<string> arguments) => Run(new ProcessStartInfo(program, arguments));

    /// <summary>
    /// Runs a .NET program. It writes in the console's code page on Windows and in the locale's elsewhere, and turns what those lack
    /// into question marks. So both are set to UTF-8 for it.
    /// </summary>
    public static ToolResult RunManaged(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        if (!OperatingSystem.IsWindows())
        {
            start.Environment["LC_ALL"] = "C.UTF-8";
            return Run(start);
        }

        Encoding earlier = Console.OutputEncoding;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        try
        {
            return Run(start);
        }
        finally
        {
            Console.OutputEncoding = earlier;
        }
    }

    private static ToolResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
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
