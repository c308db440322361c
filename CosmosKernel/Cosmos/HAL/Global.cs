using Cosmos.Core;
using Cosmos.Debug.Kernel;

namespace Cosmos.HAL;

public static class Global
{
    public static readonly Debugger debugger = new("HAL", "Global");
    public static readonly Debugger mDebugger = debugger;
    public static PIT PIT = new();
    public static TextScreenBase TextScreen = new TextScreen();

    public static bool InterruptsEnabled => CPU.mInterruptsEnabled;

    /// <summary>The drivers have started before any kernel does, so the switches change nothing.</summary>
    public static void Init(TextScreenBase? textScreen, bool initScrollWheel = true, bool initPS2 = true, bool initNetwork = true, bool ideInit = true) =>
        TextScreen = textScreen ?? TextScreen;

    public static void EnableInterrupts() => CPU.EnableInterrupts();
}
