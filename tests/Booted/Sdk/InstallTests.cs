using System.Diagnostics;
using System.IO.Compression;
using System.Xml.Linq;
using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>What <c>./build.sh install</c> does after packing, for a user whose home is a temporary folder.</summary>
public sealed class InstallTests : IDisposable
{
    private readonly string _home = Directory.CreateTempSubdirectory("дом ").FullName;

    public void Dispose() => Directory.Delete(_home, recursive: true);

    [Fact]
    public void Each_package_has_a_readme_that_names_it() => Assert.All(Directory.GetFiles(Packages.Source, "*.nupkg"), path =>
    {
        using ZipArchive package = ZipFile.OpenRead(path);
        XElement[] manifest = [.. XElement.Load(package.Entries.Single(entry => entry.Name.Contains(".nuspec")).Open()).Descendants()];
        string Value(string name) => manifest.First(element => element.Name.LocalName == name).Value;
        string readme = new StreamReader(package.GetEntry(Value("readme")).Open()).ReadToEnd();
        Assert.StartsWith($"# {Value("id")}\n\n{Value("description")}\n\n", readme.ReplaceLineEndings("\n"));
        Assert.Contains("\ndotnet new cosmos-kernel", readme);
    });

    [Fact]
    public void Installing_again_gives_the_changed_packages()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere no variable moves all of the user's settings.");
        string packed = Directory.CreateDirectory(Path.Combine(_home, "packed")).FullName;
        Array.ForEach(Directory.GetFiles(Packages.Source), file => File.Copy(file, Path.Combine(packed, Path.GetFileName(file))));
        Directory.CreateDirectory(Path.Combine(_home, ".nuget", "NuGet"));
        File.WriteAllText(Path.Combine(_home, ".nuget", "NuGet", "NuGet.Config"), "<configuration><packageSources /></configuration>");

        foreach (string mark in (string[])["first", "second"])
        {
            Replace(packed, "Templates", "content/cosmos-kernel/Kernel.cs", mark);
            Replace(packed, "Sdk", "Sdk/Cosmos.targets", $"<Project><PropertyGroup><Mark>{mark}</Mark></PropertyGroup></Project>");
            Run(typeof(RunVerb).Assembly.Location, "install", packed);
            Run("new", "cosmos-kernel", "--name", mark, "--no-update-check");
            Assert.Equal(mark, File.ReadAllText(Path.Combine(_home, mark, "Kernel.cs")));
            Assert.Equal(mark, Run("msbuild", mark, "-getProperty:Mark").Trim());
        }
    }

    private static void Replace(string folder, string package, string file, string text)
    {
        using ZipArchive archive = ZipFile.Open(Directory.GetFiles(folder, $"CosmosKernel.{package}.*")[0], ZipArchiveMode.Update);
        archive.GetEntry(file).Delete();
        using var content = new StreamWriter(archive.CreateEntry(file).Open());
        content.Write(text);
    }

    private string Run(params string[] arguments)
    {
        ProcessStartInfo start = Dotnet.StartInfo(_home, arguments);
        start.Environment["HOME"] = start.Environment["DOTNET_CLI_HOME"] = _home;
        start.Environment["XDG_DATA_HOME"] = start.Environment["NUGET_PACKAGES"] = null;
        start.Environment["DOTNET_NOLOGO"] = "1";
        start.Environment["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false";
        return Dotnet.Finish(start);
    }
}
