namespace CosmosKernel.Shell;

/// <summary>A failure that the user can mend. The shell prints the command's name and the message, and sets the status to 1.</summary>
/// <param name="message">The cause.</param>
public class CommandException(string message) : Exception(message);
