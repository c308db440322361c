namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>The faults of a volume, in words. Only the first are kept, since a ruined volume can have millions.</summary>
internal sealed class Findings
{
    private const int MostKept = 100;

    private readonly List<string> _lines = [];

    public IReadOnlyList<string> Lines => _lines;

    public long Count { get; private set; }

    /// <summary>How many of them no power cut of ours leaves. Mending those changes or drops files.</summary>
    public long DamageCount { get; private set; }

    public string? FirstDamage { get; private set; }

    /// <summary>Adds a fault whose mending loses nothing by itself.</summary>
    public void Add(string line)
    {
        Count++;
        if (_lines.Count < MostKept)
        {
            _lines.Add(line);
        }
    }

    public void AddDamage(string line)
    {
        DamageCount++;
        FirstDamage ??= line;
        Add(line);
    }
}
