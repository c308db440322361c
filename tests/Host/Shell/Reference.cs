using System.Diagnostics;
using System.Text;
using CosmosKernel.Shell;
using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Tests.Host.Shell;

/// <summary>dash and GNU's tools, as a second opinion.</summary>
internal static class Reference
{
    /// <summary>The real program's work, in this process.</summary>
    public static Command FileTools { get; } = new FileToolsProgram();

    public static TestShell CreateShell(params Command[] commands)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The second opinion needs dash and GNU's tools.");
        return new(commands) { Programs = { FileTools } };
    }

    /// <summary>The output has one character for each byte.</summary>
    public static (string Output, int Status) Run(string folder, string script)
    {
        // .NET ignores SIGPIPE, which its children would inherit.
        var start = new ProcessStartInfo("env", ["--default-signal=PIPE", "dash", "-c", script])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.Latin1,
            Environment = { ["LC_ALL"] = "C.UTF-8", ["TZ"] = "UTC" },
        };
        using Process process = Process.Start(start);
        process.StandardInput.Close();
        process.BeginErrorReadLine();

        // The reader would drop a byte-order mark.
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return (Encoding.Latin1.GetString(output.ToArray()), process.ExitCode);
    }

    /// <summary>Runs a script in both shells, each in an empty folder, and compares the output and the status.</summary>
    public static void AssertAgrees(string script)
    {
        using TestShell shell = CreateShell();
        Directory.CreateDirectory(shell.PathOf("theirs"));
        Directory.CreateDirectory(shell.PathOf("ours"));
        shell.Write("case.sh", script);
        (string expected, int status) = Run(shell.PathOf("theirs"), script);
        string errors = shell.Run("cd ours; ../case.sh > ../output < /dev/null");
        string output = Encoding.Latin1.GetString(File.ReadAllBytes(shell.PathOf("output")));
        Assert.NotEqual("", expected);
        Assert.True(
            (expected, status) == (output, shell.Status),
            $"{script}\n-- dash, status {status}:\n{expected}\n-- ours, status {shell.Status}:\n{output}\n-- our errors:\n{errors}");
    }

    private sealed class FileToolsProgram() : Command(FileToolCommand.ProgramName, "A program")
    {
        internal override bool TakesRawArguments => true;

        public override int Run(CommandContext context) =>
            new global::FileTools.Job([.. context.Arguments], context.WorkingDirectory, context.Input, context.Output, context.Error)
            {
                IsInputTerminal = context.IsInputTerminal,
                IsOutputTerminal = context.IsOutputTerminal,
            }.Run();
    }
}
