using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>Finds the types that a plug class aims at.</summary>
internal sealed class TypeFinder(AssemblySet assemblies, AssemblyIndex index)
{
    /// <summary>Splits <c>Outer+Inner, Assembly, Version=...</c> into the type as Cecil spells it, and the assembly.</summary>
    public static (string Type, string? Assembly) Split(string qualifiedName)
    {
        string[] parts = qualifiedName.Split(',', StringSplitOptions.TrimEntries);
        return (parts[0].Replace('+', '/'), parts.ElementAtOrDefault(1));
    }

    /// <returns>Null if the plug is optional and its target is not in this kernel.</returns>
    public TypeDefinition? FindTarget(TypeDefinition plug, CustomAttribute attribute)
    {
        BuildException Error(ErrorCode code, string problem) => new(code, $"The plug class {plug.DisplayName()} {problem}", plug.Location());

        object? given = attribute.ConstructorArguments.FirstOrDefault().Value ?? attribute.Named("Target") ?? attribute.Named("TargetName");
        (string name, string? assembly) = given switch
        {
            TypeSpecification => throw Error(ErrorCode.PlugUnsupported, "must name a plain or an open generic type, such as typeof(List<>)."),
            TypeReference type => (type.FullName, type.Resolve()?.AssemblyName()),
            string qualifiedName => Split(qualifiedName),
            _ => throw Error(ErrorCode.PlugTargetMissing, "needs a Target or a TargetName."),
        };

        // The named assembly only chooses among several, since a type's home differs between versions of .NET.
        string[] homes = [.. index.TypeNames.Where(each => each.Type == name).Select(each => each.Assembly)];
        string? home = homes.Length == 1 ? homes[0] : Array.Find(homes, each => each.Equals(assembly, StringComparison.OrdinalIgnoreCase));
        if (home is not null)
        {
            return assemblies.Find(home)!.GetType(name);
        }

        if (attribute.Named("IsOptional") is true && (homes.Length == 0 || assembly is not null))
        {
            return null;
        }

        IEnumerable<string> nearest = Spelling.Nearest(index.TypeNames, name, each => each.Type).Select(each => $"\"{each.Type.Replace('/', '+')}, {each.Assembly}\"");
        throw Error(ErrorCode.PlugTargetMissing, homes.Length > 0
            ? $"aims at '{name}' and must name one of the assemblies that define it: {string.Join(", ", homes)}."
            : $"aims at '{name}', which is not in this kernel. The nearest are: {string.Join("; ", nearest)}");
    }

    public IEnumerable<TypeDefinition> DerivedFrom(TypeDefinition type) =>
        assemblies.Names.SelectMany(name => assemblies.Find(name)!.GetTypes()).Where(each => each.Ancestors().Contains(type));
}
