using System.CommandLine;
using System.IO.Compression;
using System.Xml.Linq;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Installing;

/// <summary>The verb behind the scripts' <c>install</c>: makes packed packages the ones that this user's projects get.</summary>
internal static class InstallVerb
{
    private const string SourceName = "CosmosKernel";
    private const string Templates = "CosmosKernel.Templates";

    /// <summary>Outside the checkout, because every restore on this computer fails while the folder of a source is missing.</summary>
    private static string Feed => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create),
        "CosmosKernel",
        "packages");

    public static Command Create()
    {
        var packages = new Argument<DirectoryInfo>("packages") { Description = "The folder that 'dotnet pack' has filled." };
        var command = new Command("install", "Installs the packages and the templates for this user.") { packages };
        command.SetAction(arguments =>
        {
            try
            {
                Install(arguments.GetRequiredValue(packages).FullName);
                return 0;
            }
            catch (Exception failure) when (failure is BuildException or IOException or UnauthorizedAccessException or InvalidDataException)
            {
                Console.Error.WriteLine(failure.Message);
                return 1;
            }
        });
        return command;
    }

    private static void Install(string folder)
    {
        Package[] packages = [.. Directory.GetFiles(folder, "CosmosKernel.*.nupkg").Select(Read)];
        Package? templates = packages.Where(package => package.Id == Templates).MaxBy(package => File.GetLastWriteTimeUtc(package.Path));
        if (templates is null)
        {
            throw new BuildException(ErrorCode.BadInput, $"{folder} has no {Templates}. 'dotnet pack' makes it.");
        }

        // There no project's nuget.config or global.json applies, but only the user's own settings.
        Directory.SetCurrentDirectory(Directory.CreateDirectory(Feed).FullName);
        string cache = Dotnet("nuget", "locals", "global-packages", "--list", "--force-english-output").Split(": ", 2)[^1].Trim();
        foreach (Package package in packages)
        {
            File.Copy(package.Path, Path.GetFileName(package.Path), overwrite: true);

            // NuGet unpacks a version once, and never looks at its source again.
            string unpacked = Path.Combine(cache, package.Id.ToLowerInvariant(), package.Version.ToLowerInvariant());
            if (Directory.Exists(unpacked))
            {
                Directory.Delete(unpacked, recursive: true);
            }
        }

        // Each of these two fails the first time, when there is nothing to remove.
        TryDotnet("nuget", "remove", "source", SourceName);
        TryDotnet("new", "uninstall", Templates);
        Dotnet("nuget", "add", "source", Feed, "--name", SourceName);
        Dotnet("new", "install", Path.Combine(Feed, Path.GetFileName(templates.Path)));
        Console.WriteLine($"Installed CosmosKernel {templates.Version} in {Feed}.");
        Console.WriteLine("To begin: dotnet new cosmos-kernel --name MyKernel, or New Project in Visual Studio.");
    }

    private static Package Read(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        ZipArchiveEntry manifest = archive.Entries.FirstOrDefault(entry => entry.FullName.EndsWith(".nuspec", StringComparison.Ordinal))
            ?? throw new InvalidDataException($"{path} is not a package.");
        using Stream text = manifest.Open();
        XElement[] elements = [.. XElement.Load(text).Descendants()];
        string Value(string name) => elements.First(element => element.Name.LocalName == name).Value;
        return new Package(path, Value("id"), Value("version"));
    }

    private static ToolResult TryDotnet(params string[] arguments) => Tool.RunManaged(Environment.ProcessPath!, arguments);

    private static string Dotnet(params string[] arguments)
    {
        ToolResult result = TryDotnet(arguments);
        if (!result.Succeeded)
        {
            throw new BuildException(ErrorCode.ToolFailed, $"'dotnet {string.Join(' ', arguments)}' failed: {result.Output.Trim()}");
        }

        return result.Output;
    }

    private sealed record Package(string Path, string Id, string Version);
}
