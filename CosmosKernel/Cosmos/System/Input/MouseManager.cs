using CosmosKernel.Compatibility.Input;
using CosmosKernel.Drivers.Mouse;

namespace Cosmos.System;

/// <summary>The PS/2 mouse, which starts on first use. These are properties, where Cosmos has fields, so that a loop that waits for one sees it change.</summary>
public static class MouseManager
{
    private static readonly PointerState Pointer = new();
    private static readonly MouseProtocol? Protocol;

    // An explicit constructor runs on the use of any member.
#pragma warning disable CA1810
    static MouseManager() => Protocol = Ps2Mouse.Start(Pointer.Move);
#pragma warning restore CA1810

    public static uint X { get => Pointer.Horizontal.Position; set => Pointer.Horizontal.Position = value; }

    public static uint Y { get => Pointer.Vertical.Position; set => Pointer.Vertical.Position = value; }

    public static uint ScreenWidth { get => Pointer.Horizontal.Length; set => Pointer.Horizontal.Length = value; }

    public static uint ScreenHeight { get => Pointer.Vertical.Length; set => Pointer.Vertical.Length = value; }

    /// <summary>The movement since this was last read.</summary>
    public static int DeltaX => Pointer.Horizontal.TakeDelta();

    /// <summary>The movement since this was last read.</summary>
    public static int DeltaY => Pointer.Vertical.TakeDelta();

    public static MouseState MouseState { get => Pointer.Buttons; set => Pointer.Buttons = value; }

    /// <summary>The buttons before the mouse's latest report.</summary>
    public static MouseState LastMouseState { get => Pointer.LastButtons; set => Pointer.LastButtons = value; }

    public static float MouseSensitivity { get => Pointer.Sensitivity; set => Pointer.Sensitivity = value; }

    public static int ScrollDelta => Pointer.Wheel;

    public static bool ScrollWheelPresent => Protocol is MouseProtocol.Wheel or MouseProtocol.FiveButtons;

    public static void ResetScrollDelta() => Pointer.Wheel = 0;

    public static void HandleMouse(int deltaX, int deltaY, int mouseState, int scrollWheel) => Pointer.Move(new MousePacket(deltaX, deltaY, scrollWheel, mouseState));
}
