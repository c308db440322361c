namespace CosmosKernel.Shell.Syntax;

internal enum TokenKind
{
    Word,

    /// <summary>Syntax of other shells, which must not be taken for something else.</summary>
    Unsupported,

    // What ends a command.
    Pipe,
    And,
    Or,
    Semicolon,
    Background,
    ArmEnd,
    LineEnd,

    // The redirections that a file's name follows.
    Read,
    Write,
    Append,
    WriteErrors,
    AppendErrors,
    WriteBoth,
    AppendBoth,

    ErrorsToOutput,
    OutputToErrors,
    Document,
    IndentedDocument,
}
