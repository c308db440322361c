using System.Xml.Linq;

namespace CosmosKernel.Tests.Host.Builder;

/// <summary>What Visual Studio reads from the solution and its project files before it evaluates any of them.</summary>
public sealed class SolutionTests
{
    private static readonly string Checkout = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    private static IEnumerable<XElement> Projects => XDocument.Load(Path.Combine(Checkout, "CosmosKernel.slnx")).Descendants("Project");

    [Fact]
    public void No_project_opens_as_a_legacy_project()
    {
        string[] paths = [.. Projects.Select(project => (string)project.Attribute("Path"))];
        Assert.Contains("CosmosKernel.csproj", paths);
        Assert.All(paths, path => Assert.True(OpensAsSdkProject(path), $"{path} needs a TargetFramework in the file itself."));
    }

    [Fact]
    public void Start_runs_the_kernel()
    {
        XElement startup = Assert.Single(Projects, project => (bool?)project.Attribute("DefaultStartup") == true);
        Assert.Equal("CosmosKernel.csproj", (string)startup.Attribute("Path"));
    }

    /// <summary>The rule of dotnet/project-system's docs/opening-with-new-project-system.md. What a file imports does not count.</summary>
    private static bool OpensAsSdkProject(string path)
    {
        XElement project = XElement.Load(Path.Combine(Checkout, path));
        return project.Attribute("Sdk") is not null
            || project.Elements("Sdk").Any()
            || project.Elements("Import").Attributes("Sdk").Any()
            || project.Elements("PropertyGroup").Elements("TargetFramework").Any()
            || project.Elements("PropertyGroup").Elements("TargetFrameworks").Any();
    }
}
