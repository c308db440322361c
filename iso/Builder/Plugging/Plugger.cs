using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>Applies every <c>[Plug]</c> class in a kernel to the assemblies in memory, and saves copies of those that changed.</summary>
internal sealed class Plugger(AssemblySet assemblies, AssemblyIndex index)
{
    /// <summary>The library whose plugs every build gets, and which nothing refers to.</summary>
    public const string Cryptography = "CosmosKernel.Cryptography";

    /// <summary>The runtime's C++ knows where the fields of these lie.</summary>
    private static readonly string[] FixedLayouts = ["System.Object", "System.String", "System.Array", "System.ValueType", "System.Enum"];

    private readonly TypeFinder _finder = new(assemblies, index);
    private readonly Dictionary<MethodDefinition, MethodPatch> _patches = [];
    private readonly List<(ModuleDefinition Module, string Description)> _changes = [];
    private readonly List<BuildError> _errors = [];

    public IReadOnlyCollection<MethodDefinition> Replaced => _patches.Keys;

    /// <summary>The P/Invokes that no plug has replaced.</summary>
    public IEnumerable<NativeImport> RemainingImports
    {
        get
        {
            HashSet<(string, int)> replaced = [.. Replaced.Select(method => (method.AssemblyName(), method.MetadataToken.ToInt32()))];
            return index.Imports.Where(import => !replaced.Contains((import.Assembly, import.Token)));
        }
    }

    /// <param name="used">If given, only these assemblies get the plugs of <see cref="Cryptography"/>, which saves time.</param>
    public void Apply(IReadOnlySet<string>? used = null)
    {
        var classes = new List<(TypeDefinition Plug, TypeDefinition Target, bool Inheritable)>();
        foreach (TypeDefinition plug in assemblies.Own.SelectMany(module => module.GetTypes()))
        {
            CollectErrors(() =>
            {
                if (plug.Attribute(PlugAttributes.Plug) is { } attribute && _finder.FindTarget(plug, attribute) is { } target
                    && (used is null || plug.AssemblyName() != Cryptography || used.Contains(target.AssemblyName())))
                {
                    AddFields(plug, target);
                    classes.Add((plug, target, attribute.Named("Inheritable") is true));
                }
            });
        }

        foreach ((TypeDefinition plug, TypeDefinition target, bool inheritable) in classes)
        {
            TypeDefinition[] targets = [target, .. inheritable ? _finder.DerivedFrom(target) : []];
            foreach (PlugMethod method in plug.Methods.Select(method => new PlugMethod(method)).Where(method => method.IsPlug))
            {
                CollectErrors(() => Match(method, targets));
            }
        }

        BuildException.ThrowIfAny(_errors);
        foreach (MethodPatch patch in _patches.Values)
        {
            patch.Apply();
            _changes.Add((patch.Target.Module, patch.Description));
        }
    }

    /// <summary>Changes an assembly in a way that depends on nothing but the builder's version.</summary>
    public void Rewrite(string assembly, Action<ModuleDefinition> change)
    {
        ModuleDefinition module = assemblies.Find(assembly)!;
        change(module);
        _changes.Add((module, change.Method.Name));
    }

    /// <summary>Has a module saved that somebody else has changed. Its copy is kept as long as the description stays.</summary>
    public void NoteChange(ModuleDefinition module, string description) => _changes.Add((module, description));

    /// <returns>The paths of all the assemblies, with the copies in place of their originals.</returns>
    public IReadOnlyList<string> Save(string folder)
    {
        var copies = new Dictionary<string, string>();
        string builderVersion = typeof(Plugger).Module.ModuleVersionId.ToString();
        foreach (IGrouping<ModuleDefinition, string> changed in _changes.GroupBy(change => change.Module, change => change.Description))
        {
            ModuleDefinition module = changed.Key;
            string copy = copies[module.FileName] = Path.Combine(folder, Path.GetFileName(module.FileName));
            Step.RunIfStale(copy, changed.Append(builderVersion), [module.FileName], () => Write(module, copy));
        }

        return [.. assemblies.Paths.Select(path => copies.GetValueOrDefault(path, path))];
    }

    private static void Write(ModuleDefinition module, string path)
    {
        // Precompiled code, which some assemblies carry, is of no use to ILCompiler and cannot be written back.
        if (!module.Attributes.HasFlag(ModuleAttributes.ILOnly))
        {
            module.Attributes = ModuleAttributes.ILOnly;
            module.Architecture = TargetArchitecture.I386;
        }

        // A copy that comes out the same, as after most changes to the builder, keeps its date and so spares a compilation.
        (byte[] Bytes, DateTime Written)? earlier = File.Exists(path) ? (File.ReadAllBytes(path), File.GetLastWriteTimeUtc(path)) : null;
        module.Write(path, new WriterParameters { WriteSymbols = module.HasSymbols, DeterministicMvid = true });
        if (earlier is var (bytes, written) && File.ReadAllBytes(path).SequenceEqual(bytes))
        {
            File.SetLastWriteTimeUtc(path, written);
        }
    }

    private void Match(PlugMethod method, TypeDefinition[] targets)
    {
        MethodPatch[] matches = [.. targets.SelectMany(method.Match)];
        if (matches.Length == 0 && !method.IsOptional)
        {
            throw method.NoMatch(targets[0]);
        }

        foreach (MethodPatch patch in matches)
        {
            _patches[patch.Target] = _patches.TryGetValue(patch.Target, out MethodPatch? other) ? Choose(patch, other) : patch;
        }
    }

    /// <summary>
    /// A plug overrides those of the assemblies that its own refers to, so that a kernel has the last word over its libraries.
    /// All count as referring to <see cref="Cryptography"/>.
    /// </summary>
    private static MethodPatch Choose(MethodPatch first, MethodPatch second) =>
        BuildsOn(first, second) ? first
        : BuildsOn(second, first) ? second
        : throw new BuildException(
            ErrorCode.PlugConflict,
            $"The plugs {first.Plug.DisplayName()} and {second.Plug.DisplayName()} both replace {first.Target.DisplayName()}.",
            first.Plug.Location());

    private static bool BuildsOn(MethodPatch upper, MethodPatch lower) => upper.Plug.Module != lower.Plug.Module
        && upper.Plug.AssemblyName() != Cryptography
        && (upper.Plug.Module.EntryPoint is not null
            || lower.Plug.AssemblyName() == Cryptography
            || upper.Plug.Module.AssemblyReferences.Any(reference => reference.Name == lower.Plug.AssemblyName()));

    private void AddFields(TypeDefinition plug, TypeDefinition target)
    {
        foreach (CustomAttribute field in plug.CustomAttributes.Where(found => found.AttributeType.FullName == PlugAttributes.Field))
        {
            BuildException Error(string problem) =>
                new(ErrorCode.PlugUnsupported, $"A [PlugField] of {plug.DisplayName()} {problem}.", plug.Location());

            if (field.Named("FieldId") is not string name || field.Named("FieldType") is not TypeReference type)
            {
                throw Error("needs a FieldId and a FieldType");
            }

            if (FixedLayouts.Contains(target.FullName) || target.IsPrimitive || target.IsEnum || target.IsInterface
                || target.IsExplicitLayout)
            {
                throw Error($"cannot be added to {target.DisplayName()}, whose layout is fixed");
            }

            if (target.Fields.Any(other => other.Name == name))
            {
                throw Error($"is named '{name}', like a field that {target.DisplayName()} has already");
            }

            target.Fields.Add(new FieldDefinition(name, FieldAttributes.Private, Import(type, target.Module)));
            _changes.Add((target.Module, target.Fields[^1].FullName));
        }
    }

    /// <summary>An attribute stores a type as a name alone, which does not tell a struct from a class; its definition does.</summary>
    private static TypeReference Import(TypeReference type, ModuleDefinition module)
    {
        switch (type)
        {
            case ArrayType array:
                return new ArrayType(Import(array.ElementType, module), array.Rank);
            case PointerType pointer:
                return new PointerType(Import(pointer.ElementType, module));
            case GenericInstanceType generic:
                var instance = new GenericInstanceType(Import(generic.ElementType, module));
                Array.ForEach([.. generic.GenericArguments.Select(argument => Import(argument, module))], instance.GenericArguments.Add);
                return instance;
            default:
                return module.ImportReference(type.Resolve());
        }
    }

    private void CollectErrors(Action action)
    {
        try
        {
            action();
        }
        catch (BuildException failure)
        {
            _errors.AddRange(failure.Errors);
        }
    }
}
