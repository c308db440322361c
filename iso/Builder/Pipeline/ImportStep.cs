using CosmosKernel.Builder.Imports;
using CosmosKernel.Builder.Linking;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Plugging;
using Mono.Cecil;

namespace CosmosKernel.Builder.Pipeline;

/// <summary>Binds the P/Invokes to what will be linked, and reports those that are left.</summary>
internal sealed class ImportStep(BuildRequest request, AssemblySet assemblies, Plugger plugger, TextWriter log)
{
    /// <summary>In the work folder. Each line has a function, its library and the assembly that imports it, with tabs between.</summary>
    public const string ListName = "unbound-imports.txt";

    /// <returns>The imports that become linker symbols.</returns>
    public IEnumerable<string> Run(IEnumerable<string> ourObjects, IEnumerable<string> usersObjects)
    {
        var binder = new ImportBinder(assemblies, CollectExports(ourObjects, usersObjects), plugger.NoteChange);
        binder.Bind(plugger.RemainingImports, [.. request.UnsupportedImports]);
        IEnumerable<string> lines = binder.Unbound.Select(import => $"{import.Function}\t{import.Library}\t{import.Assembly}");
        File.WriteAllLines(Path.Combine(request.WorkFolder, ListName), lines.Distinct().Order(StringComparer.Ordinal));
        Warn(binder.Unbound);
        return binder.Direct;
    }

    private void Warn(IReadOnlyList<NativeImport> unbound)
    {
        IEnumerable<string> projects = request.Projects.Where(name => !assemblies.IsOurs(name)).Prepend(assemblies.Names.First());
        ModuleDefinition[] users = [.. projects.Select(assemblies.Find).OfType<ModuleDefinition>()];
        List<BuildError> warnings = [.. new FeatureWarnings(unbound, [.. request.UnsupportedImports], plugger.Replaced).Find(users)];
        if (!request.IsInvariant && unbound.Any(import => import.Function == "GlobalizationNative_LoadICU"))
        {
            const string Message = "Cultures need ICU, which CosmosKernel lacks. The first use of one will throw; "
                + "set InvariantGlobalization to true.";
            warnings.Add(new BuildError(ErrorCode.FeatureMissing, Message));
        }

        if (request.MissingFeaturesAreErrors)
        {
            BuildException.ThrowIfAny(warnings);
        }

        foreach (BuildError warning in warnings)
        {
            log.WriteLine(warning.AsWarning());
        }
    }

    private NativeExports CollectExports(IEnumerable<string> ourObjects, IEnumerable<string> usersObjects)
    {
        var exports = new NativeExports();
        foreach (string name in request.ExportingAssemblies.Append(assemblies.Names.First()).Where(assemblies.IsOwn))
        {
            exports.AddPlugs(assemblies.Find(name)!, isUsers: !assemblies.IsOurs(name));
        }

        exports.AddOurs(ourObjects.SelectMany(ObjectSymbols.Of).Where(symbol => !exports.IsPlaceholder(symbol)));
        exports.AddUsers(usersObjects.SelectMany(ObjectSymbols.Of));
        exports.AddUsers(LinkerArguments.Symbols(request.LinkerArguments));
        foreach (string library in Linker.RuntimeFiles(request.RuntimeFolder))
        {
            exports.AddShipped(library);
        }

        return exports;
    }
}
