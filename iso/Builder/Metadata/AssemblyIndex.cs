using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace CosmosKernel.Builder.Metadata;

/// <summary>The few facts that are needed of every assembly, read straight from the tables: Cecil is slow over a framework.</summary>
internal sealed class AssemblyIndex
{
    private readonly List<NativeImport> _imports = [];
    private readonly List<(string Assembly, string Type)> _typeNames = [];
    private readonly Dictionary<string, string[]> _references = new(StringComparer.OrdinalIgnoreCase);

    public AssemblyIndex(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            using var file = new PEReader(File.OpenRead(path));
            MetadataReader reader = file.GetMetadataReader();
            string assembly = Path.GetFileNameWithoutExtension(path);
            _typeNames.AddRange(reader.TypeDefinitions.Select(type => (assembly, FullName(reader, type))));
            _references[assembly] =
                [.. reader.AssemblyReferences.Select(each => reader.GetString(reader.GetAssemblyReference(each).Name))];
            if (reader.GetTableRowCount(TableIndex.ImplMap) > 0)
            {
                AddImports(reader, assembly);
            }
        }
    }

    public IEnumerable<NativeImport> Imports => _imports;

    /// <summary>Nested types are written <c>Outer/Inner</c>.</summary>
    public IEnumerable<(string Assembly, string Type)> TypeNames => _typeNames;

    /// <summary>These assemblies, those that they refer to, and so on. The references of a dead end are not followed.</summary>
    public IReadOnlySet<string> ReachedFrom(IEnumerable<string> roots, params string[] deadEnds)
    {
        var reached = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var pending = new Stack<string>(roots);
        while (pending.TryPop(out string? assembly))
        {
            if (reached.Add(assembly) && !deadEnds.Contains(assembly))
            {
                Array.ForEach(_references.GetValueOrDefault(assembly, []), pending.Push);
            }
        }

        return reached;
    }

    private void AddImports(MetadataReader reader, string assembly)
    {
        foreach (MethodDefinitionHandle handle in reader.MethodDefinitions)
        {
            MethodDefinition method = reader.GetMethodDefinition(handle);
            if ((method.Attributes & MethodAttributes.PinvokeImpl) != 0 && method.GetImport() is { Module.IsNil: false } import)
            {
                string library = reader.GetString(reader.GetModuleReference(import.Module).Name);
                _imports.Add(new NativeImport(library, reader.GetString(import.Name), assembly, MetadataTokens.GetToken(handle)));
            }
        }
    }

    private static string FullName(MetadataReader reader, TypeDefinitionHandle handle)
    {
        TypeDefinition type = reader.GetTypeDefinition(handle);
        string name = reader.GetString(type.Name);
        return type.IsNested ? $"{FullName(reader, type.GetDeclaringType())}/{name}"
            : type.Namespace.IsNil ? name
            : $"{reader.GetString(type.Namespace)}.{name}";
    }
}
