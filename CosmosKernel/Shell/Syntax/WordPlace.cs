namespace CosmosKernel.Shell.Syntax;

/// <summary>Where a word stands, which decides what ends it and which quotes count.</summary>
internal enum WordPlace
{
    Command,

    /// <summary>Before the <c>)</c> of a <c>case</c>.</summary>
    Pattern,

    /// <summary>Before the <c>}</c> of <c>${NAME:-word}</c>.</summary>
    Operand,

    /// <summary>The same within double quotes.</summary>
    QuotedOperand,

    Arithmetic,

    Document,
}
