using System.CommandLine;
using System.Text;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Builder.Pipeline;

internal static class BuildCommand
{
    public static Command Create()
    {
        var request = new Argument<FileInfo>("request") { Description = "The file in which Sdk.targets lists the inputs." };
        var command = new Command("build", "Turns a compiled kernel project into an ISO. MSBuild calls this.") { request };
        command.SetAction(arguments => Run(arguments.GetRequiredValue(request)));
        return command;
    }

    private static int Run(FileInfo request)
    {
        // Sdk.targets reads UTF-8, whatever the console's code page is.
        using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { AutoFlush = true };
        try
        {
            new KernelBuild(new BuildRequest(File.ReadAllLines(request.FullName)), output).Run();
            return 0;
        }
        catch (BuildException failure)
        {
            output.WriteLine(failure.Message);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or LaunchException)
        {
            output.WriteLine(new BuildError(ErrorCode.BadInput, failure.Message));
        }

        return 1;
    }
}
