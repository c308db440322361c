namespace Cosmos.Debug.Kernel;

public static class DebuggerFactory
{
    public static Debugger CreateDebugger(string aRing = "", string aSection = "") => new(aRing, aSection);
}
