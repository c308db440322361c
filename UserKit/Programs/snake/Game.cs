namespace Snake;

/// <summary>The rules: the snake grows and quickens with each apple, and dies on a wall or on itself.</summary>
internal sealed class Game
{
    private const int FirstLength = 3;
    private const int FirstStepMilliseconds = 150;
    private const int ShortestStepMilliseconds = 60;
    private const int QuickeningMilliseconds = 3;

    private readonly Queue<Cell> _body = new();
    private readonly Random _random;
    private Cell _direction = new(1, 0);

    public Game(int width, int height, Random random)
    {
        (Width, Height, _random) = (width, height, random);
        for (int x = 0; x < FirstLength; x++)
        {
            _body.Enqueue(Head = new Cell(x, height / 2));
        }

        PlaceApple();
    }

    public int Width { get; }

    public int Height { get; }

    public Cell Head { get; private set; }

    public Cell Apple { get; private set; }

    public IEnumerable<Cell> Body => _body;

    public int Score => _body.Count - FirstLength;

    public bool IsOver { get; private set; }

    public TimeSpan StepTime => TimeSpan.FromMilliseconds(Math.Max(FirstStepMilliseconds - (Score * QuickeningMilliseconds), ShortestStepMilliseconds));

    /// <summary>Moves one cell. A turn straight back is ignored.</summary>
    public void Step(Cell? turn)
    {
        _direction = turn is { } wanted && wanted + _direction != default ? wanted : _direction;
        Head += _direction;
        if (Head != Apple)
        {
            _body.Dequeue();
        }

        IsOver = (uint)Head.X >= Width || (uint)Head.Y >= Height || _body.Contains(Head);
        _body.Enqueue(Head);
        IsOver |= _body.Count == Width * Height;
        if (Head == Apple && !IsOver)
        {
            PlaceApple();
        }
    }

    private void PlaceApple()
    {
        do
        {
            Apple = new Cell(_random.Next(Width), _random.Next(Height));
        }
        while (_body.Contains(Apple));
    }
}
