namespace CosmosKernel.Builder.Pipeline;

/// <summary>
/// What Sdk.targets asks for, as lines of <c>key=value</c> in which a key may repeat.
/// A file spares every path the quoting rules and length limits of a shell.
/// </summary>
internal sealed class BuildRequest(IEnumerable<string> lines)
{
    private const string ExportOption = "--generateunmanagedentrypoints:";

    private readonly ILookup<string, string> _values = lines
        .Select(line => line.Split('=', 2))
        .Where(pair => pair is [_, not ""])
        .ToLookup(pair => pair[0], pair => pair[1]);

    /// <summary>A ring-3 program is wanted, and not a kernel.</summary>
    public bool IsProgram => One("kind").Equals("Program", StringComparison.OrdinalIgnoreCase);

    /// <summary>The ISO, or the program file.</summary>
    public string Output => One("output");

    /// <summary>The linker's output, with its debug information.</summary>
    public string Elf => One("elf");

    public string WorkFolder => One("work");

    public string BootFolder => One("boot");

    /// <summary>Holds the runtime's static libraries.</summary>
    public string RuntimeFolder => One("runtime");

    /// <summary>The version of .NET that the plugs were written for.</summary>
    public Version PinnedRuntime => Version.Parse(One("pinned-runtime"));

    /// <summary>Whether the project names code that no assembly refers to.</summary>
    public bool HasRoots =>
        CompilerArguments.Any(argument => argument.Split(':')[0] is "--root" or "--rdxml" or "--descriptor");

    public string Compiler => One("ilc");

    public string? LlvmFolder => _values["llvm"].LastOrDefault();

    public string? VisualStudioFolder => _values["visual-studio"].LastOrDefault();

    /// <summary>The folder of the project whose data disk the .vmx uses, unless no .vmx and .ova are wanted.</summary>
    public string? MachinesProject => _values["machines"].LastOrDefault();

    public string Kernel => One("kernel");

    public IEnumerable<string> References => _values["reference"];

    /// <summary>The kernel has no entry point, but a class derived from Cosmos's <c>Kernel</c>.</summary>
    public bool IsCosmosKernel => _values.Contains("cosmos-kernel");

    public string? KernelClass => _values["kernel-class"].LastOrDefault();

    /// <summary>The names of the references that are projects.</summary>
    public IEnumerable<string> Projects => _values["project"];

    public IEnumerable<string> Framework => _values["framework"];

    public IEnumerable<string> CompilerArguments => _values["ilc-arg"];

    /// <summary>Files that the compiler's arguments name, so that a change to one compiles again.</summary>
    public IEnumerable<string> CompilerInputs => _values["ilc-input"];

    public IEnumerable<string> LinkerArguments => _values["linker-arg"];

    public IEnumerable<string> NativeInputs => _values["native"];

    /// <summary>The assemblies, besides the project's own, whose native plugs ILCompiler exports.</summary>
    public IEnumerable<string> ExportingAssemblies => CompilerArguments
        .Where(argument => argument.StartsWith(ExportOption, StringComparison.Ordinal))
        .Select(argument => argument[ExportOption.Length..].Split(',')[0]);

    public bool IsInvariant =>
        CompilerArguments.Contains("--feature:System.Globalization.Invariant=true", StringComparer.OrdinalIgnoreCase);

    public bool MissingFeaturesAreErrors => "true".Equals(_values["missing-as-errors"].LastOrDefault(), StringComparison.OrdinalIgnoreCase);

    public IEnumerable<string> UnsupportedImports => _values["unsupported-import"];

    public IEnumerable<(string Source, string PathOnDisc)> Files => _values["file"].Zip(_values["file-path"]);

    private string One(string key) =>
        _values[key].LastOrDefault() ?? throw new BuildException(ErrorCode.BadInput, $"The build request has no '{key}'.");
}
