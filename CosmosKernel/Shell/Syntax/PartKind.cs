namespace CosmosKernel.Shell.Syntax;

internal enum PartKind
{
    Literal,

    /// <summary><c>$NAME</c> or <c>${NAME}</c>.</summary>
    Variable,

    /// <summary><c>${#NAME}</c>.</summary>
    Length,

    /// <summary><c>${NAME:-word}</c>, and the same with <c>= + ?</c> or without the colon.</summary>
    Choice,

    /// <summary><c>${NAME#pattern}</c>, and the same with <c>## % %%</c>.</summary>
    Trim,

    /// <summary><c>$(…)</c>.</summary>
    Commands,

    /// <summary><c>$((…))</c>.</summary>
    Arithmetic,
}
