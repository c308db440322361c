using Cosmos.Debug.Kernel;
using CosmosKernel.Compatibility;

namespace Cosmos.Core;

public static class Global
{
    public static readonly Debugger debugger = new("Core", "Global");
    public static readonly Debugger mDebugger = debugger;
    public static readonly ProcessorInstance CPU = new();
}
