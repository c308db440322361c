using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Terminal;

/// <summary>Spares the boot a search for files that <see cref="TerminalFormatStringsPlug"/> would not read.</summary>
[Plug("System.TermInfo+DatabaseFactory, System.Console")]
internal static class TermInfoDatabasePlug
{
    public static object? ReadActiveDatabase() => null;
}
