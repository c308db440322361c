namespace CosmosKernel.Shell;

/// <summary>The shell's colours, by meaning.</summary>
public enum Tint
{
    /// <summary>Ordinary text.</summary>
    None,

    /// <summary>Titles and column heads.</summary>
    Heading,

    /// <summary>What matters less.</summary>
    Muted,

    /// <summary>Names of commands and devices.</summary>
    Accent,

    /// <summary>Directories.</summary>
    Directory,

    /// <summary>Success.</summary>
    Good,

    /// <summary>What needs attention.</summary>
    Warning,

    /// <summary>Errors.</summary>
    Bad,
}
