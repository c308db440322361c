using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Tools;
using IL2CPU.API.Attribs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace CosmosKernel.Tests.Host.Builder;

/// <summary>A folder with an awkward name, in which a test compiles small assemblies for the builder to work on.</summary>
internal sealed class Workshop : IDisposable
{
    private const string Usings =
        "using System; using System.Collections.Generic; using System.Runtime.CompilerServices; "
        + "using System.Runtime.InteropServices; using IL2CPU.API.Attribs; ";

    private static readonly string[] Framework =
    [
        typeof(object).Assembly.Location,
        Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "System.Runtime.dll"),
        typeof(PlugAttribute).Assembly.Location,
    ];

    private static readonly MetadataReference[] FrameworkReferences =
        [.. Framework.Select(path => MetadataReference.CreateFromFile(path))];

    private readonly string _folder = Directory.CreateTempSubdirectory("моя сборка ").FullName;
    private readonly OrderedDictionary<string, MetadataReference> _compiled = [];
    private readonly List<AssemblySet> _opened = [];

    public static Llvm Llvm { get; } = new LlvmLocator(ToolEnvironment.Current()).Find(null);

    public string PathOf(string name) => Path.Combine(_folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>
    /// Compiles an assembly that may use those before it. Its source is named after it, and its lines keep their numbers.
    /// </summary>
    public Workshop Compile(string name, string source, OptimizationLevel level = OptimizationLevel.Release)
    {
        string path = PathOf($"{name}.dll");
        _compiled.Remove(path);
        var compilation = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(Usings + source, path: $"{name}.cs", encoding: Encoding.UTF8)],
            [.. FrameworkReferences, .. _compiled.Values],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level, allowUnsafe: true));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error)));
        Close();
        File.WriteAllBytes(path, image.ToArray());
        _compiled[path] = MetadataReference.CreateFromImage(image.ToArray());
        return this;
    }

    /// <summary>The assembly that was compiled last is the kernel.</summary>
    public AssemblySet Open()
    {
        _opened.Add(new AssemblySet(_compiled.Keys.Last(), _compiled.Keys, Framework));
        return _opened[^1];
    }

    public void Dispose()
    {
        Close();
        Directory.Delete(_folder, recursive: true);
    }

    private void Close() => _opened.ForEach(assemblies => assemblies.Dispose());
}
