namespace CosmosKernel.Builder.Pipeline;

internal sealed record BuildError(ErrorCode Code, string Message, SourceLocation? Location = null)
{
    /// <summary>MSBuild's canonical form, which is what puts a tool's output in the Error List. It must be one line.</summary>
    public override string ToString() => Format("error");

    public string AsWarning() => Format("warning");

    private string Format(string severity) =>
        $"{Location?.ToString() ?? "CosmosKernel"}: {severity} COSMOS{(int)Code:D4}: {Message.ReplaceLineEndings(" ")}";
}
