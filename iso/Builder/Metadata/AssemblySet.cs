using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Metadata;

/// <summary>
/// Every assembly that goes into a kernel, opened when first needed. Names resolve within the set and never to the host's.
/// </summary>
internal sealed class AssemblySet : IAssemblyResolver
{
    private readonly OrderedDictionary<string, string> _paths = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, AssemblyDefinition> _opened = new(StringComparer.OrdinalIgnoreCase);
    private readonly int _ownCount;

    public AssemblySet(string kernel, IEnumerable<string> references, IEnumerable<string> framework)
    {
        // The first of a name wins: a package may bring a newer copy of a framework assembly.
        Add([kernel, .. references]);
        _ownCount = _paths.Count;
        Add(framework);
    }

    /// <summary>The kernel's own assembly comes first.</summary>
    public IReadOnlyList<string> Paths => _paths.Values;

    public IEnumerable<string> Names => _paths.Keys;

    /// <summary>The kernel, its projects and its packages: all but the framework.</summary>
    public IEnumerable<string> OwnNames => _paths.Keys.Take(_ownCount);

    public IEnumerable<ModuleDefinition> Own => OwnNames.Select(name => Find(name)!);

    public bool IsOwn(string name) => _paths.IndexOf(name) is >= 0 and var position && position < _ownCount;

    /// <summary>Whether it is a library of CosmosKernel's. The project that is being built is the user's, whatever its name.</summary>
    public bool IsOurs(string name) => name.StartsWith("CosmosKernel.", StringComparison.Ordinal) && _paths.IndexOf(name) > 0;

    public ModuleDefinition? Find(string name)
    {
        if (!_opened.TryGetValue(name, out AssemblyDefinition? assembly) && _paths.TryGetValue(name, out string? path))
        {
            _opened[name] = assembly = Open(path, withSymbols: IsOwn(name));
        }

        return assembly?.MainModule;
    }

    public AssemblyDefinition? Resolve(AssemblyNameReference name) => Find(name.Name)?.Assembly;

    public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (AssemblyDefinition assembly in _opened.Values)
        {
            assembly.Dispose();
        }
    }

    private void Add(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            _paths.TryAdd(Path.GetFileNameWithoutExtension(file), Path.GetFullPath(file));
        }
    }

    private AssemblyDefinition Open(string path, bool withSymbols)
    {
        try
        {
            return AssemblyDefinition.ReadAssembly(path, new ReaderParameters
            {
                AssemblyResolver = this,
                SymbolReaderProvider = withSymbols ? new DefaultSymbolReaderProvider(throwIfNoSymbol: false) : null,
                ThrowIfSymbolsAreNotMatching = false,
            });
        }
        catch (BadImageFormatException)
        {
            throw new BuildException(ErrorCode.BadInput, $"'{path}' is not a .NET assembly.");
        }
    }
}
