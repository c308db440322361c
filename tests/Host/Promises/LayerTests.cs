using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace CosmosKernel.Tests.Host.Promises;

/// <summary>Holds the project files to the table in docs/architecture.md.</summary>
public class LayerTests
{
    private static readonly string[] Tests =
        ["Tests.Host", "Tests.Booted", "Tests.Kernel", "Benchmarks", "Fuzz", "Measure", "probe", "AmlDump"];

    private static readonly Layer[] Layers =
    [
        .. from row in Regex.Matches(
            File.ReadAllText(Path.Combine(Checkout.Root, "docs", "architecture.md")), @"(?m)^\| `(\w+/\w+)` \|.*\|(.*)\|")
           let file = Directory.GetFiles(Path.Combine(Checkout.Root, row.Groups[1].Value), "*.csproj").Single()
           let standsOn = row.Groups[2].Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
           select new Layer(NameOf(file), standsOn, XDocument.Load(file)),
    ];

    public static TheoryData<string> Names => [.. Layers.Select(layer => layer.Name)];

    [Fact]
    public void The_table_has_every_library() =>
        Assert.Empty(Checkout.Find("CosmosKernel.*.csproj").Select(NameOf).Except(Layers.Select(layer => layer.Name).Append("Templates")));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_project_refers_to_what_the_table_says_and_that_stands_below(string name)
    {
        Layer layer = Layers.Single(layer => layer.Name == name);
        Assert.Equal(layer.StandsOn.Order(), layer.Items("ProjectReference").Order());
        Assert.Empty(layer.StandsOn.Except(Layers.SkipWhile(other => other != layer).Skip(1).Select(other => other.Name)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_project_opens_its_internals_only_to_direct_clients_and_tests(string name)
    {
        IEnumerable<string> clients =
            Layers.Where(client => client.StandsOn.Contains(name) && client.Name != "Drivers").Select(client => client.Name);
        Assert.Empty(Layers.Single(layer => layer.Name == name).Items("InternalsVisibleTo").Except(clients).Except(Tests));
    }

    [Fact]
    public void No_shared_file_opens_internals() =>
        Assert.DoesNotContain(
            Directory.GetFiles(Checkout.Root, "*.props").Concat(Checkout.Find("*.cs")),
            file => File.ReadAllText(file).Contains("InternalsVisibleTo", StringComparison.Ordinal));

    private static string NameOf(string path) => Regex.Replace(Path.GetFileName(path), @"^CosmosKernel\.|\.csproj$", "");

    private sealed record Layer(string Name, string[] StandsOn, XDocument Project)
    {
        public IEnumerable<string> Items(string kind) =>
            Project.Descendants(kind).SelectMany(item => item.Attribute("Include").Value.Split(';')).Select(NameOf);
    }
}
