using CosmosKernel.Builder.Metadata;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>Compares a type in a plug with one in its target. Generic parameters correspond by position, the class's before the method's.</summary>
internal static class TypeMatcher
{
    public static Fit Compare(TypeReference plug, TypeReference target)
    {
        (plug, target) = (plug.WithoutModifiers(), target.WithoutModifiers());
        if (Key(plug) == Key(target))
        {
            return Fit.Exact;
        }

        bool standsIn = (plug, target) switch
        {
            (ByReferenceType first, ByReferenceType second) => Compare(first.ElementType, second.ElementType) != Fit.None,
            (PointerType pointer, PointerType or ByReferenceType or FunctionPointerType) when pointer.ElementType.MetadataType == MetadataType.Void => true,
            (PointerType pointer, ByReferenceType reference) => Compare(pointer.ElementType, reference.ElementType) != Fit.None,
            _ when target.IsReference() => plug.MetadataType == MetadataType.Object || target.Ancestors().Any(ancestor => ancestor.FullName == plug.FullName),
            _ => target.MetadataType == MetadataType.ValueType && target.Resolve() is { IsEnum: true } enumeration
                && enumeration.Fields.First(field => !field.IsStatic).FieldType.MetadataType == plug.MetadataType,
        };
        return standsIn ? Fit.Loose : Fit.None;
    }

    /// <summary>Compares a value that comes back from the plug, which unlike an argument cannot be a pointer in place of a reference.</summary>
    public static Fit CompareResult(TypeReference plug, TypeReference target) =>
        plug.WithoutModifiers().IsByReference == target.WithoutModifiers().IsByReference ? Compare(plug, target) : Fit.None;

    private static string Key(TypeReference type) => type.WithoutModifiers() switch
    {
        GenericParameter { Owner: MethodReference method } parameter => $"!{method.DeclaringType.GenericParameters.Count + parameter.Position}",
        GenericParameter parameter => $"!{parameter.Position}",
        GenericInstanceType generic => $"{generic.ElementType.FullName}<{string.Join(',', generic.GenericArguments.Select(Key))}>",
        ByReferenceType reference => $"{Key(reference.ElementType)}&",
        PointerType pointer => $"{Key(pointer.ElementType)}*",
        ArrayType array => $"{Key(array.ElementType)}[{array.Rank}]",
        var plain => plain.FullName,
    };
}
