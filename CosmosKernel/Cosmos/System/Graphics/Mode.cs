namespace Cosmos.System.Graphics;

/// <summary>The size of a canvas, under the later names and the earlier ones.</summary>
public readonly record struct Mode(uint Width, uint Height, ColorDepth ColorDepth) : IComparable<Mode>
{
    public Mode(int columns, int rows, ColorDepth color_depth)
        : this((uint)columns, (uint)rows, color_depth)
    {
    }

    public int Columns => (int)Width;

    public int Rows => (int)Height;

    public static bool operator <(Mode left, Mode right) => left.CompareTo(right) < 0;

    public static bool operator >(Mode left, Mode right) => left.CompareTo(right) > 0;

    public static bool operator <=(Mode left, Mode right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Mode left, Mode right) => left.CompareTo(right) >= 0;

    /// <summary>One mode is larger than another only if it is so both ways.</summary>
    public int CompareTo(Mode other) => Width.CompareTo(other.Width) == Height.CompareTo(other.Height) ? Width.CompareTo(other.Width) : 0;

    public override string ToString() => $"{Width}x{Height}@{(int)ColorDepth}";
}
