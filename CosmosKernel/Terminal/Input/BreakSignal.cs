namespace CosmosKernel.Terminal.Input;

/// <summary>The keys that interrupt a program. The values are Linux's signal numbers.</summary>
internal enum BreakSignal
{
    /// <summary>Ctrl+C.</summary>
    Interrupt = 2,

    /// <summary>Ctrl+Break or Ctrl+\.</summary>
    Quit = 3,
}
