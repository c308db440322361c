using CosmosKernel.Builder.Linking;
using CosmosKernel.Builder.Metadata;
using Mono.Cecil;

namespace CosmosKernel.Builder.Imports;

/// <summary>
/// The native functions of an image, and which of them an import may have. The linker knows one name space, but an import names a
/// library: some library's <c>open</c> is not ours. Add everything that will be linked, then ask <see cref="Find"/>.
/// </summary>
internal sealed class NativeExports
{
    /// <summary>Marks a C function for managed callers, which the runtime's C++ does not get.</summary>
    private const string ManagedCPrefix = "libc_";

    /// <summary>Its functions satisfy the runtime's C++ and do nothing, or abort.</summary>
    private const string PlaceholderClass = "CosmosKernel.Runtime.Program.Absent";

    private readonly HashSet<string> _users = [];
    private readonly HashSet<string> _ours = [];
    private readonly HashSet<string> _placeholders = [];
    private readonly HashSet<string> _managed = [];
    private readonly HashSet<(string Library, string Function)> _shipped = [];

    /// <summary>Adds the native plugs of an assembly.</summary>
    public void AddPlugs(ModuleDefinition module, bool isUsers)
    {
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods))
        {
            string? managed =
                method.Attribute("System.Runtime.InteropServices.UnmanagedCallersOnlyAttribute")?.Named("EntryPoint") as string;
            if (managed is not null)
            {
                _managed.Add(managed);
            }

            if ((managed ?? Thunks.NameOf(method)) is { } name)
            {
                HashSet<string> ours = method.DeclaringType.FullName == PlaceholderClass ? _placeholders : _ours;
                (isUsers ? _users : ours).Add(name);
            }
        }
    }

    /// <summary>Adds functions that the user links in. Nothing says which library they stand for, so they serve any.</summary>
    public void AddUsers(IEnumerable<string> functions) => _users.UnionWith(functions);

    /// <summary>Adds functions of <c>iso/Boot</c>.</summary>
    public void AddOurs(IEnumerable<string> functions) => _ours.UnionWith(functions);

    /// <summary>Adds a static library of the runtime pack, which also serves under its own name, as zlib does.</summary>
    public void AddShipped(string path)
    {
        string library = LibraryNames.Bare(Path.GetFileName(path));
        foreach (string function in ObjectSymbols.Of(path))
        {
            _shipped.Add((library, function));
            _shipped.Add((LibraryNames.Linked, function));
        }
    }

    /// <summary>Whether the symbol is an <c>[UnmanagedCallersOnly]</c> method.</summary>
    public bool IsManaged(string symbol) => _managed.Contains(symbol);

    public bool IsPlaceholder(string symbol) => _placeholders.Contains(symbol);

    /// <returns>The symbol that the import binds to, if there is one.</returns>
    public string? Find(string library, string function)
    {
        bool wantsC = LibraryNames.IsC(library) || (library == LibraryNames.Linked && !Has(library, function));
        string managedC = ManagedCPrefix + function;
        if (wantsC && !_users.Contains(function) && _managed.Contains(managedC))
        {
            return managedC;
        }

        return Has(library, function) ? function : null;
    }

    private bool Has(string library, string function)
    {
        if (_users.Contains(function) || _shipped.Contains((LibraryNames.Bare(library), function)))
        {
            return true;
        }

        if (library == LibraryNames.Linked || LibraryNames.IsClassLibrary(library))
        {
            return _ours.Contains(function) || _shipped.Contains((LibraryNames.Linked, function));
        }

        return LibraryNames.IsC(library) && _ours.Contains(function);
    }
}
