namespace CosmosKernel.Terminal.Screen;

/// <summary>One position on the screen. The default is blank. It has no padding, so rows can be compared as bytes.</summary>
internal readonly record struct Cell(int CodePoint, TextStyle Style);
