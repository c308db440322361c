namespace CosmosKernel.Measure;

/// <summary>The words after <c>bench</c>. Of each kind, all are chosen unless some are named.</summary>
internal sealed class BenchChoice
{
    private const int UsualRuns = 5;

    private static readonly string[] AllParts = ["system", "http", "https"];
    private static readonly string[] AllSystems = ["linux", "ring3", "kernel"];
    private static readonly string[] AllCards = ["virtio-net", "e1000"];
    private static readonly string[] AllLoads = ["plaintext", "json", "single", "connections", "download", "upload", "handshakes"];

    private readonly string[] _words;

    private BenchChoice(string[] words) => _words = words;

    public static string Usage =>
        $"bench [RUNS] {string.Join(' ', ((string[][])[AllParts, AllSystems, AllCards, AllLoads]).Select(Alternatives))}";

    public int Runs => _words.Where(IsCount).Select(int.Parse).LastOrDefault(UsualRuns);

    public string[] Parts => Of(AllParts);

    public string[] Systems => Of(AllSystems);

    public string[] Cards => Of(AllCards);

    public string[] Loads => Of(AllLoads);

    /// <summary>Returns null if a word means nothing.</summary>
    public static BenchChoice Parse(string[] words) =>
        words.Except([.. AllParts, .. AllSystems, .. AllCards, .. AllLoads]).All(IsCount) ? new BenchChoice(words) : null;

    private static string Alternatives(string[] words) => $"[{string.Join('|', words)}]";

    private static bool IsCount(string word) => int.TryParse(word, out int count) && count > 0;

    private string[] Of(string[] all) => all.Any(_words.Contains) ? [.. all.Intersect(_words)] : all;
}
