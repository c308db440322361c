using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Pipeline;

/// <summary>Runs ILCompiler.</summary>
internal sealed class NativeCompiler(BuildRequest request, TextWriter log)
{
    /// <param name="assemblies">The kernel's own assembly first, then all that it may refer to.</param>
    /// <param name="libraries">The native libraries whose P/Invokes become linker symbols. Nothing can be loaded at run time.</param>
    /// <param name="output">The object file.</param>
    public void Compile(IReadOnlyList<string> assemblies, IEnumerable<string> libraries, string output)
    {
        string[] arguments =
        [
            assemblies[0],
            $"-o:{output}",
            .. assemblies.Skip(1).Select(assembly => $"-r:{assembly}"),
            .. libraries.Select(library => $"--directpinvoke:{library}"),
            .. request.CompilerArguments,
        ];
        Step.RunIfStale(output, arguments, [request.Compiler, .. assemblies, .. request.CompilerInputs], () =>
        {
            string responseFile = Path.ChangeExtension(output, ".rsp");
            File.WriteAllLines(responseFile, arguments);
            ToolResult result = Tool.RunManaged(request.Compiler, [$"@{responseFile}"]);

            // Its warnings and errors are in MSBuild's form already.
            log.Write(result.Output);
            if (!result.Succeeded)
            {
                throw new BuildException(
                    ErrorCode.ToolFailed, $"ILCompiler failed with exit code {result.ExitCode}; its messages are above.");
            }
        });
    }
}
