namespace CosmosKernel.Shell.Running;

/// <summary>What <c>set</c> switches.</summary>
[Flags]
internal enum ShellOptions
{
    None = 0,
    ErrorExit = 1,
    NoUnset = 2,
    Trace = 4,
    PipeFail = 8,
}
