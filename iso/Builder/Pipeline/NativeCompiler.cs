using System.Text.RegularExpressions;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Pipeline;

/// <summary>Runs ILCompiler.</summary>
internal sealed partial class NativeCompiler(BuildRequest request, TextWriter log)
{
    /// <param name="assemblies">The kernel's own assembly first, then all that it may refer to.</param>
    /// <param name="directImports">The P/Invokes that become linker symbols.</param>
    /// <param name="output">The object file.</param>
    public void Compile(IReadOnlyList<string> assemblies, IEnumerable<string> directImports, string output)
    {
        string[] arguments =
        [
            assemblies[0],
            $"-o:{output}",
            .. assemblies.Skip(1).Select(assembly => $"-r:{assembly}"),
            .. directImports.Select(import => $"--directpinvoke:{import}"),
            .. request.CompilerArguments,
        ];
        string[] settings = [.. arguments, .. request.UnsupportedImports];
        Step.RunIfStale(output, settings, [request.Compiler, .. assemblies, .. request.CompilerInputs], () =>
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

            BuildException.ThrowIfAny(MissingAssemblies(result.Output, request.UnsupportedImports));
        });
    }

    /// <summary>ILCompiler only remarks on an assembly that it cannot find, and makes the methods that need it throw.</summary>
    public static IEnumerable<BuildError> MissingAssemblies(string compilerOutput, IEnumerable<string> expected) =>
        from remark in MissingAssembly().Matches(compilerOutput)
        group remark.Groups["method"].Value by remark.Groups["assembly"].Value into users
        where !expected.Contains(users.Key)
        select new BuildError(
            ErrorCode.AssemblyMissing,
            $"The assembly '{users.Key}' is not found. It is needed by {users.First()}. Refer to its package or framework, "
            + $"or let that code throw at run time with <UnsupportedImport Include=\"{users.Key}\" />.");

    [GeneratedRegex("Method '(?<method>.*)' will always throw because: Failed to load assembly '(?<assembly>[^',]+)")]
    private static partial Regex MissingAssembly();
}
