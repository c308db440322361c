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

    public static void EnableInterrupts() => CPU.EnableInterrupts();
}
