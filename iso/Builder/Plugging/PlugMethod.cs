using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>One method of a plug class, and the rules by which it finds what it replaces.</summary>
internal sealed class PlugMethod(MethodDefinition plug)
{
    private readonly CustomAttribute? _options = plug.Attribute(PlugAttributes.Method);
    private readonly ParameterDefinition[] _arguments = [.. plug.Parameters.Where(parameter => parameter.Attribute(PlugAttributes.FieldAccess) is null)];

    /// <summary>Methods that are not public are the class's helpers.</summary>
    public bool IsPlug => (plug is { IsPublic: true, IsConstructor: false } || _options is not null) && _options?.Named("Enabled") is not false;

    public bool IsOptional => _options?.Named("IsOptional") is true;

    private string? Signature => _options?.Named("Signature") as string;

    private string TargetName => plug.Name.ToUpperInvariant() switch
    {
        "CTOR" => ".ctor",
        "CCTOR" => ".cctor",
        _ => plug.Name,
    };

    /// <summary>Usually one patch. There are two if a static and an instance method take the same arguments.</summary>
    public IReadOnlyList<MethodPatch> Match(TypeDefinition type)
    {
        if (!plug.IsStatic)
        {
            throw Error(ErrorCode.PlugUnsupported, "must be static, with the instance as its first parameter.");
        }

        ILookup<Fit, MethodDefinition> byFit = type.Methods.Where(target => !target.IsAbstract && HasName(target)).ToLookup(CompareSignature);
        MethodDefinition[] targets = [.. byFit.Contains(Fit.Exact) ? byFit[Fit.Exact] : byFit[Fit.Loose]];
        if (!byFit.Contains(Fit.Exact) && targets.Length > 1)
        {
            throw Error(ErrorCode.PlugConflict, $"fits several methods; choose one with [FieldType] or [PlugMethod(Signature = ...)]: {Signatures.List(targets)}");
        }

        if (Array.Exists(targets, target => target.IsRuntime || (target is { Name: ".ctor" } && type.MetadataType == MetadataType.String)))
        {
            throw Error(ErrorCode.PlugUnsupported, "aims at a method that the compiler supplies itself. For a constructor of String, plug the static String.Ctor.");
        }

        return [.. targets.Select(target => new MethodPatch(target, plug, [.. plug.Parameters.Select(parameter => FieldFor(parameter, target))]))];
    }

    public BuildException NoMatch(TypeDefinition type) => Error(
        ErrorCode.PlugMatchesNothing,
        $"matches no method with a body in {type.DisplayName()}. It is: {Signatures.Of(plug)}. " +
        $"The nearest are: {Signatures.List(Spelling.Nearest(type.Methods.OrderBy(Distance), TargetName, method => method.Name))}");

    private int Distance(MethodDefinition target) =>
        Math.Abs(target.ArgumentTypes().Length - _arguments.Length)
        + _arguments.Zip(target.ArgumentTypes()).Count(pair => TypeMatcher.Compare(pair.First.ParameterType, pair.Second) == Fit.None);

    private bool HasName(MethodDefinition target)
    {
        if (Signature is null)
        {
            return target.Name == TargetName || target.Name == plug.Name;
        }

        // Cosmos's labels spell out brackets and stars in some versions and drop them in others.
        string name = target.FullName;
        string spelled = name.Replace("[]", "array", StringComparison.Ordinal).Replace("*", "pointer", StringComparison.Ordinal);
        return Letters(Signature) == Letters(name) || Letters(Signature) == Letters(spelled);
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit));

    private Fit CompareSignature(MethodDefinition target)
    {
        TypeReference[] types = target.ArgumentTypes();
        return types.Length != _arguments.Length || Arity(target) != Arity(plug)
            ? Fit.None
            : types.Select((type, i) => CompareArgument(_arguments[i], type, isInstance: target.HasThis && i == 0))
                .Append(TypeMatcher.CompareResult(plug.ReturnType, target.ReturnType))
                .Min();
    }

    private static int Arity(MethodDefinition method) => method.DeclaringType.GenericParameters.Count + method.GenericParameters.Count;

    private static Fit CompareArgument(ParameterDefinition parameter, TypeReference target, bool isInstance)
    {
        if (parameter.Attribute(PlugAttributes.FieldType)?.Named("Name") is string name && TypeFinder.Split(name).Type != target.GetElementType().FullName)
        {
            return Fit.None;
        }

        // A struct's instance may be taken by value.
        Fit fit = TypeMatcher.Compare(parameter.ParameterType, target);
        return fit == Fit.None && isInstance && target is ByReferenceType self && TypeMatcher.Compare(parameter.ParameterType, self.ElementType) == Fit.Exact
            ? Fit.Exact
            : fit;
    }

    private FieldDefinition? FieldFor(ParameterDefinition parameter, MethodDefinition target)
    {
        if (parameter.Attribute(PlugAttributes.FieldAccess) is not { } access)
        {
            return null;
        }

        string written = access.Named("Name") as string ?? parameter.Name;
        string name = written[(written.LastIndexOfAny(['.', ' ']) + 1)..];
        TypeDefinition type = target.DeclaringType;
        FieldDefinition[] fields =
        [
            .. type.Ancestors().Where(ancestor => !ancestor.HasGenericParameters).Prepend(type)
                .SelectMany(owner => owner.Fields)
                .Where(field => !field.IsLiteral && (field.IsStatic || target.HasThis)),
        ];
        FieldDefinition found = Array.Find(fields, field => field.Name == written || field.Name == name || field.Name == $"<{name}>k__BackingField")
            ?? throw Error(
                ErrorCode.PlugFieldMissing,
                $"asks for the field '{name}', but {target.DisplayName()} can reach none of that name. " +
                $"The nearest are: {string.Join("; ", Spelling.Nearest(fields, name, field => field.Name).Select(Signatures.Of).DefaultIfEmpty("none"))}");
        TypeReference wanted = parameter.ParameterType.WithoutModifiers() is ByReferenceType reference ? reference.ElementType : parameter.ParameterType;
        return TypeMatcher.CompareResult(wanted, found.FieldType) != Fit.None
            ? found
            : throw Error(ErrorCode.PlugFieldMissing, $"takes '{parameter.Name}' as {Signatures.Of(wanted)}, but the field is {Signatures.Of(found)}.");
    }

    private BuildException Error(ErrorCode code, string problem) => new(code, $"The plug {plug.DisplayName()} {problem}", plug.Location());
}
