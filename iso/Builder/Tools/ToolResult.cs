namespace CosmosKernel.Builder.Tools;

/// <summary>How a tool ended, and what it wrote to both its streams.</summary>
internal sealed record ToolResult(int ExitCode, string Output)
{
    public bool Succeeded => ExitCode == 0;
}
