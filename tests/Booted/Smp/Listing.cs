using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Smp;

internal static partial class Listing
{
    /// <summary>The rows of a command's table, each by the column heads. Lines of other shapes are left out.</summary>
    public static List<Dictionary<string, string>> Rows(this Machine machine, string command)
    {
        string[][] lines = [.. machine.Run(command).Split('\n').Select(line => Gap().Split(line.Trim()))];
        return [.. lines.Skip(1).Where(cells => cells.Length == lines[0].Length).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static string LastLine(this Machine machine, string command, TimeSpan? limit = null) => machine.Run(command, limit).Split('\n')[^1];

    [GeneratedRegex(" {2,}")]
    private static partial Regex Gap();
}
