namespace CosmosKernel.Shell.Running;

/// <summary>Why the commands that follow are passed over, until something takes it back.</summary>
internal enum Flow
{
    Onward,
    Break,
    Continue,
    Return,

    /// <summary>Ends a script, or the line that was typed.</summary>
    Abort,

    /// <summary>Ends a script, or a login.</summary>
    Exit,
}
