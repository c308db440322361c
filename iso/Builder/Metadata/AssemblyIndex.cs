using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace CosmosKernel.Builder.Metadata;

/// <summary>The few facts that are needed of every assembly, read straight from the tables because Cecil is slow over a whole framework.</summary>
internal sealed class AssemblyIndex
{
    private readonly SortedSet<string> nativeLibraries = new(StringComparer.Ordinal);
    private readonly List<(string Assembly, string Type)> typeNames = [];

    public AssemblyIndex(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            using var file = new PEReader(File.OpenRead(path));
            MetadataReader reader = file.GetMetadataReader();
            string assembly = Path.GetFileNameWithoutExtension(path);
            typeNames.AddRange(reader.TypeDefinitions.Select(type => (assembly, FullName(reader, type))));
            nativeLibraries.UnionWith(Enumerable.Range(1, reader.GetTableRowCount(TableIndex.ModuleRef))
                .Select(row => reader.GetString(reader.GetModuleReference(MetadataTokens.ModuleReferenceHandle(row)).Name)));
        }
    }

    /// <summary>The libraries that P/Invokes name.</summary>
    public IEnumerable<string> NativeLibraries => nativeLibraries;

    /// <summary>Nested types are written <c>Outer/Inner</c>.</summary>
    public IEnumerable<(string Assembly, string Type)> TypeNames => typeNames;

    private static string FullName(MetadataReader reader, TypeDefinitionHandle handle)
    {
        TypeDefinition type = reader.GetTypeDefinition(handle);
        string name = reader.GetString(type.Name);
        return type.IsNested ? $"{FullName(reader, type.GetDeclaringType())}/{name}"
            : type.Namespace.IsNil ? name
            : $"{reader.GetString(type.Namespace)}.{name}";
    }
}
