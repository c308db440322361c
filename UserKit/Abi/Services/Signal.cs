namespace CosmosKernel.Abi;

/// <summary>
/// The signals that mean something here, by their Linux numbers. One that ends a process makes its exit code 128 plus that.
/// </summary>
internal enum Signal
{
    None = 0,
    Interrupt = 2,
    Quit = 3,
    Abort = 6,
    Kill = 9,
    Fault = 11,
    BrokenPipe = 13,
    Terminate = 15,
    ChildEnded = 17,
    Continue = 18,
    Stop = 19,
    UrgentData = 23,
    WindowChanged = 28,
    Highest = 64,
}
