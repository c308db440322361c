using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.CosmosApi;

/// <summary>Does to a kernel's assemblies what IL2CPU did, beyond plugs. The library's members are known here by name alone.</summary>
/// <param name="assemblies">The kernel's.</param>
/// <param name="noteChange">Is told each module that was changed, and all else that decided how.</param>
internal sealed class CosmosKernelBuild(AssemblySet assemblies, Action<ModuleDefinition, string> noteChange)
{
    private const string LibraryName = "CosmosKernel.Cosmos";
    private const string ProductPrefix = "CosmosKernel.";

    private ModuleDefinition Library => assemblies.Find(LibraryName) ?? throw new BuildException(
        ErrorCode.KernelClassMissing, $"The project does not refer to {LibraryName}. If it is no Cosmos kernel, set GenerateKernelEntryPoint to false.");

    private TypeDefinition Startup => Library.GetType("CosmosKernel.Compatibility.Startup");

    public void FillResourceFields()
    {
        foreach (ModuleDefinition module in assemblies.Own.Where(module => module.HasTypeReference(ResourceFields.Attribute)))
        {
            ResourceFields.Fill(module, Startup.Methods.Single(method => method.Name == "ReadResource"));
            noteChange(module, $"resources {Library.Mvid}");
        }
    }

    /// <param name="projects">The assemblies that the kernel gets from projects, and not from packages.</param>
    /// <param name="kernelClass">The full name of the class to start, if the project names one.</param>
    public void MakeKernel(IEnumerable<string> projects, string? kernelClass)
    {
        ModuleDefinition[] modules =
        [
            assemblies.Own.First(),
            .. projects.Distinct().Select(assemblies.Find).OfType<ModuleDefinition>()
                .Where(module => !module.Name.StartsWith(ProductPrefix, StringComparison.Ordinal) || (module != Library && module.AssemblyReferences.Any(name => name.Name == LibraryName))),
        ];
        TypeDefinition kernel = EntryPoint.Add(modules, kernelClass, Startup);
        var departures = new Departures(Library);
        foreach (ModuleDefinition module in modules)
        {
            departures.Redirect(module);
            noteChange(module, $"{kernel.FullName} {kernel.AssemblyName()} {Library.Mvid}");
        }
    }
}
