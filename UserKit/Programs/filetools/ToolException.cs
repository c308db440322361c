namespace FileTools;

/// <summary>A failure that the user can mend.</summary>
/// <param name="message">The cause.</param>
/// <param name="endsJob">Whether the other files are given up too.</param>
internal sealed class ToolException(string message, bool endsJob = false) : Exception(message)
{
    public bool EndsJob => endsJob;
}
