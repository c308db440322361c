namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>WinSize</c>.</summary>
internal readonly record struct NativeWindowSize(ushort Rows, ushort Columns, ushort PixelWidth, ushort PixelHeight);
