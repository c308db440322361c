using Cosmos.Debug.Kernel;

namespace Cosmos.Core;

public static class Global
{
    public static readonly Debugger debugger = new("Core", "Global");
    public static readonly Debugger mDebugger = debugger;
}
