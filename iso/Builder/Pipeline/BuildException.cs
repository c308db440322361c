namespace CosmosKernel.Builder.Pipeline;

/// <summary>Ends the build with everything that one step found wrong.</summary>
internal sealed class BuildException(IReadOnlyList<BuildError> errors) : Exception(string.Join(Environment.NewLine, errors))
{
    public BuildException(ErrorCode code, string message, SourceLocation? location = null)
        : this([new BuildError(code, message, location)])
    {
    }

    public IReadOnlyList<BuildError> Errors => errors;

    public static void ThrowIfAny(IEnumerable<BuildError> errors)
    {
        BuildError[] all = [.. errors];
        if (all.Length > 0)
        {
            throw new BuildException(all);
        }
    }
}
