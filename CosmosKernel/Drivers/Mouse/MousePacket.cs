namespace CosmosKernel.Drivers.Mouse;

/// <summary>One report of a mouse. X grows to the right, Y downwards, and the wheel towards the user.</summary>
/// <param name="X">The horizontal movement.</param>
/// <param name="Y">The vertical movement.</param>
/// <param name="Wheel">The notches turned.</param>
/// <param name="Buttons">From bit 0: left, right, middle, fourth and fifth.</param>
internal readonly record struct MousePacket(int X, int Y, int Wheel, int Buttons);
