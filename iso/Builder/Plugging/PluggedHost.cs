using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>
/// Applies a library's plugs to the .NET that runs the builder, so that they can be tried in seconds, under the JIT:
/// <c>dotnet exec --additional-deps FOLDER/plugged.deps.json --additionalprobingpath FOLDER PROGRAM.dll</c>.
/// </summary>
internal static class PluggedHost
{
    private const string Package = "plugged";
    private const string Target = ".NETCoreApp,Version=v10.0";
    private const string OpenSsl = "libSystem.Security.Cryptography.Native.OpenSsl";

    /// <summary>Of two files with one name, the host takes the one that is listed with the later version.</summary>
    private const string LatestVersion = "999.0.0.0";

    public static Command CreateCommand()
    {
        var folder = new Argument<string>("folder") { Description = "Where the plugged assemblies go." };
        var plugs = new Argument<string>("plugs") { Description = "The assembly with the plugs." };
        var libraries = new Argument<string[]>("libraries") { Description = "What it needs besides the class library." };
        var keep = new Option<bool>("--keep-openssl") { Description = "What no plug replaces calls OpenSSL, and does not throw." };
        var command = new Command("plug-host") { folder, plugs, libraries, keep };
        command.Hidden = true;
        command.SetAction(arguments =>
        {
            try
            {
                string[] others = arguments.GetValue(libraries) ?? [];
                Write(arguments.GetRequiredValue(folder), arguments.GetRequiredValue(plugs), others, arguments.GetValue(keep));
                return 0;
            }
            catch (BuildException failure)
            {
                Console.Error.WriteLine(failure.Message);
                return 1;
            }
        });
        return command;
    }

    /// <returns>The arguments for <c>dotnet</c> that come before the program.</returns>
    public static string[] Write(string folder, string plugs, string[] libraries, bool keepsOpenSsl = false)
    {
        using var assemblies = new AssemblySet(plugs, [], [.. libraries, .. ClassLibrary()]);
        var plugger = new Plugger(assemblies, new AssemblyIndex(assemblies.Paths));
        plugger.Apply();
        if (!keepsOpenSsl)
        {
            RefuseOpenSsl(assemblies, plugger);
        }

        // Unlike ILCompiler, the JIT checks access.
        foreach (string name in plugger.Replaced.Select(method => method.AssemblyName()).Append(assemblies.Names.First()).Distinct())
        {
            plugger.Rewrite(name, ReferenceCopies.Expose);
        }

        string package = Path.GetFullPath(Path.Combine(folder, Package));
        Directory.CreateDirectory(package);
        foreach (string library in libraries)
        {
            File.Copy(library, Path.Combine(package, Path.GetFileName(library)), overwrite: true);
        }

        IEnumerable<string> copies = plugger.Save(package).Where(path => Path.GetDirectoryName(path) == package);
        string list = Path.Combine(folder, $"{Package}.deps.json");
        File.WriteAllText(list, Describe(copies.Concat(libraries)).ToJsonString());
        return ["exec", "--additional-deps", list, "--additionalprobingpath", folder];
    }

    private static string[] ClassLibrary() => Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll");

    private static void RefuseOpenSsl(AssemblySet assemblies, Plugger plugger)
    {
        MethodDefinition constructor = assemblies.Find("System.Private.CoreLib")!.GetType(typeof(PlatformNotSupportedException).FullName)
            .Methods.Single(method => method is { IsConstructor: true, Parameters: [{ ParameterType.MetadataType: MetadataType.String }] });
        HashSet<string> plugged = [.. plugger.Replaced.Select(method => method.AssemblyName())];
        IEnumerable<NativeImport> imports = plugger.RemainingImports.Where(import => import.Library == OpenSsl);
        foreach (NativeImport import in imports.Where(import => plugged.Contains(import.Assembly)))
        {
            var method = (MethodDefinition)assemblies.Find(import.Assembly)!.LookupToken(import.Token);
            MethodBodies.ReplaceWithThrow(method, constructor, $"No plug stands in for '{import.Function}'.");
            plugger.NoteChange(method.Module, import.Function);
        }
    }

    private static JsonObject Describe(IEnumerable<string> paths)
    {
        var files = new JsonObject();
        foreach (string path in paths)
        {
            files[Path.GetFileName(path)] = new JsonObject { ["assemblyVersion"] = LatestVersion, ["fileVersion"] = LatestVersion };
        }

        const string Name = $"{Package}/1.0.0";
        return new JsonObject
        {
            ["runtimeTarget"] = new JsonObject { ["name"] = Target },
            ["targets"] = new JsonObject { [Target] = new JsonObject { [Name] = new JsonObject { ["runtime"] = files } } },
            ["libraries"] = new JsonObject { [Name] = new JsonObject { ["type"] = "package", ["sha512"] = "", ["path"] = Package } },
        };
    }
}
