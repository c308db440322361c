namespace CosmosKernel.Shell.Syntax;

/// <summary>A command that holds others.</summary>
internal abstract record Block
{
    /// <summary><c>{ …; }</c>, or <c>( … )</c>, which has copies of the variables and the directory.</summary>
    internal sealed record Group(List<Chain> Body, bool IsApart) : Block;

    /// <summary><c>if</c>. An <c>elif</c> is a further branch.</summary>
    internal sealed record Conditional(List<Branch> Branches, List<Chain>? Otherwise) : Block;

    internal sealed record Branch(List<Chain> Condition, List<Chain> Body);

    /// <summary><c>while</c> and <c>until</c>.</summary>
    internal sealed record Loop(List<Chain> Condition, bool NeedsSuccess, List<Chain> Body) : Block;

    /// <summary><c>for</c>. Without words, it takes the arguments.</summary>
    internal sealed record Each(string Name, List<Word>? Words, List<Chain> Body) : Block;

    /// <summary><c>case</c>.</summary>
    internal sealed record Selection(Word Subject, List<Arm> Arms) : Block;

    internal sealed record Arm(List<Word> Patterns, List<Chain> Body);

    /// <summary>Defines a function when it runs.</summary>
    internal sealed record Function(string Name, Stage Body) : Block;
}
