using IL2CPU.API.Attribs;

namespace CosmosKernel.Platform.Terminal;

/// <summary>The rest of <see cref="ConsoleExports"/>. These are imported without a GC transition, so no managed export may serve them.</summary>
[Plug("Interop+Sys, System.Console")]
internal static class ConsoleImportsPlug
{
    public static int GetSignalForBreak() => KernelConsole.Session.Input.SignalsBreak ? 1 : 0;

    public static int SetSignalForBreak(int signalForBreak)
    {
        KernelConsole.Session.Input.SignalsBreak = signalForBreak != 0;
        return 1;
    }
}
