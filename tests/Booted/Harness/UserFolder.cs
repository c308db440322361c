using System.Diagnostics;
using System.Security;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>A user's folder outside the checkout, with spaces and Cyrillic in its path, that builds from the <see cref="Packages"/> without a network.</summary>
internal sealed class UserFolder : IDisposable
{
    private readonly string _root;

    public UserFolder()
    {
        SharedMachines.DiscardBusy();
        string sources = $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="cosmos" value="{SecurityElement.Escape(Packages.Source)}" />
                <add key="downloaded" value="{SecurityElement.Escape(Packages.Downloaded)}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="cosmos"><package pattern="CosmosKernel.*" /></packageSource>
                <packageSource key="downloaded"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """;
        _root = Directory.CreateTempSubdirectory("Мои ядра ").FullName;
        File.WriteAllText(PathOf("nuget.config"), sources);
    }

    public string PathOf(params string[] names) => Path.Combine([_root, .. names]);

    /// <summary>Where a project in a folder of its own name leaves its ISO.</summary>
    public string IsoOf(string project) => PathOf(project, "bin", "Debug", "net10.0", $"{project}.iso");

    /// <summary>Copies a project's folder, named from the checkout's root, into this one, builds it, and returns the path of its ISO.</summary>
    public string BuildCopyOf(string folder)
    {
        string original = Path.Combine(Images.Checkout, folder), project = Path.GetFileName(original);
        foreach (string file in Directory.EnumerateFiles(original, "*", SearchOption.AllDirectories))
        {
            string copy = PathOf(project, Path.GetRelativePath(original, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        Dotnet("build", project);
        return IsoOf(project);
    }

    /// <summary>Runs dotnet, and returns its output once it has succeeded.</summary>
    public string Dotnet(params string[] arguments) => Harness.Dotnet.Finish(StartInfo(arguments));

    public string DotnetFails(params string[] arguments) => Harness.Dotnet.Finish(StartInfo(arguments), succeeds: false);

    /// <summary>Runs <c>dotnet new</c> with a template store of this folder's own.</summary>
    public void New(params string[] arguments) => Dotnet(["new", .. arguments, "--debug:custom-hive", PathOf("templates")]);

    public ProcessStartInfo StartInfo(params string[] arguments)
    {
        ProcessStartInfo start = Harness.Dotnet.StartInfo(_root, arguments);
        start.Environment["NUGET_PACKAGES"] = Packages.Cache;
        return start;
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
