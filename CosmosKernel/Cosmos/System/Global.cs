using Cosmos.Debug.Kernel;
using Cosmos.HAL;

namespace Cosmos.System;

public static class Global
{
    public static readonly Debugger Debugger = new("System", "Global");
    public static readonly Debugger mDebugger = Debugger;
    public static readonly Debugger FileSystemDebugger = new("System", "FileSystem");
    public static readonly Debugger mFileSystemDebugger = FileSystemDebugger;
    public static Console Console = new(null);

    public static bool NumLock { get => KeyboardManager.NumLock; set => KeyboardManager.NumLock = value; }

    public static bool CapsLock { get => KeyboardManager.CapsLock; set => KeyboardManager.CapsLock = value; }

    public static bool ScrollLock { get => KeyboardManager.ScrollLock; set => KeyboardManager.ScrollLock = value; }

    /// <summary>The drivers have started before any kernel does, so the switches change nothing.</summary>
    public static void Init(TextScreenBase? textScreen, bool initScrollWheel = true, bool initPS2 = true, bool initNetwork = true, bool ideInit = true) =>
        Console = new Console(textScreen);

    public static void ChangeKeyLayout(ScanMapBase scanMap) => KeyboardManager.SetKeyLayout(scanMap);
}
