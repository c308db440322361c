using System.Reflection;
using System.Runtime.Loader;
using CosmosKernel.Builder.Imports;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Plugging;

namespace CosmosKernel.Tests.Host.Builder;

public abstract class PlugTestBase : IDisposable
{
    private protected Workshop Workshop { get; } = new();

    public void Dispose()
    {
        Workshop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <returns>The paths of the plugged assemblies, the kernel first.</returns>
    protected IReadOnlyList<string> Plug(params string[] unsupportedImports)
    {
        AssemblySet assemblies = Workshop.Open();
        var plugger = new Plugger(assemblies, new AssemblyIndex(assemblies.Paths));
        plugger.Apply();
        var exports = new NativeExports();
        exports.AddPlugs(assemblies.Own.First(), isUsers: true);
        new ImportBinder(assemblies, exports, plugger.NoteChange).Bind(plugger.RemainingImports, unsupportedImports);
        return plugger.Save(Workshop.PathOf("plugged"));
    }

    /// <summary>Plugs a library from a kernel, and evaluates an expression in the result.</summary>
    protected string Evaluate(string library, string plugs, string expression, params string[] unsupportedImports)
    {
        Workshop.Compile("Library", library)
            .Compile("Kernel", $"{plugs} public static unsafe class Test {{ public static object Run() => {expression}; }}");
        var context = new AssemblyLoadContext(null, isCollectible: true);
        Assembly[] loaded =
        [
            .. Plug(unsupportedImports)
                .Where(path => path.StartsWith(Workshop.PathOf(""), StringComparison.Ordinal))
                .Select(path => context.LoadFromStream(new MemoryStream(File.ReadAllBytes(path)))),
        ];
        return loaded[0].GetType("Test").GetMethod("Run").CreateDelegate<Func<object>>()().ToString();
    }
}
