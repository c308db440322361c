using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Plugging;
using Mono.Cecil;

namespace CosmosKernel.Builder.Imports;

/// <summary>
/// Decides what each P/Invoke calls. One that has a function becomes a linker symbol. Any other is left for the runtime to look up
/// at its first call, where <c>Plugs/Bcl</c> throws; so no assembly has to be rewritten for it.
/// </summary>
/// <param name="assemblies">With the plugs applied.</param>
/// <param name="exports">All that will be linked.</param>
/// <param name="noteChange">Has a changed module saved.</param>
internal sealed class ImportBinder(AssemblySet assemblies, NativeExports exports, Action<ModuleDefinition, string> noteChange)
{
    private readonly SortedSet<string> _direct = new(StringComparer.Ordinal) { LibraryNames.Linked };
    private readonly List<NativeImport> _unbound = [];

    /// <summary>The imports that are linker symbols, as ILCompiler wants them named: <c>library!function</c>.</summary>
    public IEnumerable<string> Direct => _direct;

    /// <summary>The imports that throw, except those that the project has declared unsupported.</summary>
    public IReadOnlyList<NativeImport> Unbound => _unbound;

    /// <param name="imports">Those that no plug has replaced.</param>
    /// <param name="unsupported">Native functions, native libraries and assemblies that the project expects to be missing.</param>
    public void Bind(IEnumerable<NativeImport> imports, IReadOnlyCollection<string> unsupported)
    {
        foreach (NativeImport import in imports)
        {
            if (exports.Find(import.Library, import.Function) is { } symbol)
            {
                Connect(import, symbol);
            }
            else if (unsupported.Contains(import.Function) || unsupported.Contains(import.Library) || unsupported.Contains(import.Assembly))
            {
                Refuse(import, typeof(PlatformNotSupportedException));
            }
            else if (import.Library != LibraryNames.Linked)
            {
                _unbound.Add(import);
            }
            else if (exports.IsPlaceholder(import.Function))
            {
                // ILCompiler makes a linker symbol of every "*".
                Refuse(import, typeof(EntryPointNotFoundException));
                _unbound.Add(import);
            }
        }
    }

    private void Connect(NativeImport import, string symbol)
    {
        if (import.Library != LibraryNames.Linked)
        {
            _direct.Add($"{import.Library}!{symbol}");
        }

        if (!exports.IsManaged(symbol))
        {
            return;
        }

        MethodDefinition method = MethodOf(import);
        if (symbol != import.Function)
        {
            method.PInvokeInfo.EntryPoint = symbol;
            noteChange(method.Module, $"{method.MetadataToken} calls {symbol}");
        }

        // An import that skips the GC transition would stop the kernel on entering managed code.
        if (method.Attribute("System.Runtime.InteropServices.SuppressGCTransitionAttribute") is { } suppression)
        {
            method.CustomAttributes.Remove(suppression);
            noteChange(method.Module, $"{method.MetadataToken} makes a transition");
        }
    }

    private void Refuse(NativeImport import, Type exception)
    {
        MethodDefinition constructor = assemblies.Find("System.Private.CoreLib")!.GetType(exception.FullName).Methods
            .Single(method => method is { IsConstructor: true, Parameters: [{ ParameterType.MetadataType: MetadataType.String }] });
        MethodDefinition method = MethodOf(import);
        string message = $"The native function '{import.Function}' of {import.Library} is not available in this kernel.";
        MethodBodies.ReplaceWithThrow(method, constructor, message);
        noteChange(method.Module, $"{method.MetadataToken} throws {exception.Name}");
    }

    private MethodDefinition MethodOf(NativeImport import) => (MethodDefinition)assemblies.Find(import.Assembly)!.LookupToken(import.Token);
}
