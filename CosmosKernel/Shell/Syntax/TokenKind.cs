namespace CosmosKernel.Shell.Syntax;

internal enum TokenKind
{
    Word,

    /// <summary>A word whose last quote is still open at the end of the line.</summary>
    UnclosedWord,

    /// <summary>Syntax of other shells, which must not be taken for text.</summary>
    Unsupported,

    Pipe,
    And,
    Or,
    Semicolon,
    Background,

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
}
