namespace CosmosKernel.Tests.Host.Shell;

/// <summary>Each paragraph in <c>Cases</c> is a script that must print the same here as in dash with GNU's tools.</summary>
public sealed class SecondOpinionTests
{
    private static readonly Dictionary<string, string> Scripts = Read("language").Concat(Read("tools"))
        .ToDictionary(script => script[..script.IndexOf('\n')].TrimStart('#', ' '));

    public static TheoryData<string> Names => [.. Scripts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_script_prints_what_it_does_in_dash(string name) => Reference.AssertAgrees(Scripts[name] + '\n');

    private static string[] Read(string name)
    {
        using var reader = new StreamReader(typeof(SecondOpinionTests).Assembly.GetManifestResourceStream($"cases/{name}"));
        return reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd().Split("\n\n");
    }
}
