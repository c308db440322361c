using System.Text.RegularExpressions;

namespace CosmosKernel.Measure;

/// <summary>The readings of one system, by name.</summary>
internal sealed partial class Samples
{
    private readonly Dictionary<string, List<double>> _readings = [];

    public void Add(string name, double value) => (_readings.TryGetValue(name, out List<double> values) ? values : _readings[name] = []).Add(value);

    /// <summary>Takes every line of the form "name value unit".</summary>
    public void AddLines(string output)
    {
        MatchCollection lines = Reading().Matches(output);
        Assert.True(lines.Count > 0, $"There is no reading in:\n{output}");
        foreach (Match line in lines)
        {
            Add(line.Groups[1].Value, double.Parse(line.Groups[2].Value));
        }
    }

    public double? Median(string name) =>
        _readings.GetValueOrDefault(name)?.Order().ToArray() is { } sorted ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2 : null;

    [GeneratedRegex(@"^([a-z][\w-]*) ([\d.]+) [mu]?s$", RegexOptions.Multiline)]
    private static partial Regex Reading();
}
