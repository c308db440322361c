using CosmosKernel.Terminal.Keyboard;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Platform.Terminal;

/// <summary>State that .NET can read on Windows alone, because no Unix terminal tells it. The kernel has the terminal at hand.</summary>
[Plug(typeof(Console))]
internal static class ConsoleStatePlug
{
    public static bool get_CapsLock() => KernelConsole.Session.Keys.Locks.HasFlag(LockKeys.Capitals);

    public static bool get_NumberLock() => KernelConsole.Session.Keys.Locks.HasFlag(LockKeys.Number);

    public static bool get_CursorVisible() => KernelConsole.Session.IsCursorVisible;

    public static string get_Title() => KernelConsole.Session.Title;
}
