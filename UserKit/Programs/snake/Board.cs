using System.Text;

namespace Snake;

/// <summary>Shows a game on the terminal's second screen, two columns to a cell, and redraws only the cells that change.</summary>
internal sealed class Board : IDisposable
{
    private const string HeadLook = "\e[92m██";
    private const string BodyLook = "\e[32m██";
    private const string AppleLook = "\e[91m██";

    private readonly Game _game;
    private Dictionary<Cell, string> _shown = [];

    public Board(Game game)
    {
        _game = game;
        string edge = new('─', 2 * game.Width);
        string rows = string.Concat(Enumerable.Repeat($"│{new string(' ', edge.Length)}│\n", game.Height));
        Console.Write($"\e[?1049h\e[?25l\e[2J\e[2;1H\e[90m╭{edge}╮\n{rows}╰{edge}╯");
    }

    public void Draw()
    {
        Dictionary<Cell, string> wanted = _game.Body.ToDictionary(cell => cell, cell => cell == _game.Head ? HeadLook : BodyLook);
        wanted[_game.Apple] = AppleLook;
        var text = new StringBuilder($"\e[1;2H\e[97mSnake  \e[93m{_game.Score}  \e[90marrows steer, Q quits");
        foreach (Cell cell in _shown.Keys.Concat(wanted.Keys).Where(cell => _shown.GetValueOrDefault(cell) != wanted.GetValueOrDefault(cell)))
        {
            text.Append($"\e[{cell.Y + 3};{(2 * cell.X) + 2}H{wanted.GetValueOrDefault(cell, "  ")}");
        }

        _shown = wanted;
        Console.Write(text.Append("\e[0m"));
    }

    public void Dispose() => Console.Write("\e[0m\e[?25h\e[?1049l");
}
