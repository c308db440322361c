namespace Snake;

/// <summary>A place on the board, or a step between two.</summary>
internal readonly record struct Cell(int X, int Y)
{
    public static Cell operator +(Cell place, Cell step) => new(place.X + step.X, place.Y + step.Y);
}
