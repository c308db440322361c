using Mono.Cecil;

namespace CosmosKernel.Builder.Metadata;

internal static class TypeExtensions
{
    public static TypeReference WithoutModifiers(this TypeReference type) =>
        type is IModifierType or PinnedType ? ((TypeSpecification)type).ElementType.WithoutModifiers() : type;

    /// <summary>Whether a value of the type refers to a managed object. A generic parameter does not count.</summary>
    public static bool IsReference(this TypeReference type) => type.WithoutModifiers() switch
    {
        GenericInstanceType generic => !generic.IsValueType,
        var plain => plain.MetadataType is MetadataType.Class or MetadataType.Object or MetadataType.String or MetadataType.Array && !plain.IsValueType,
    };

    /// <summary>The base classes, nearest first.</summary>
    public static IEnumerable<TypeDefinition> Ancestors(this TypeReference type)
    {
        TypeDefinition? current = type.IsArray ? null : type.Resolve();
        while ((current = current?.BaseType?.Resolve()) is not null)
        {
            yield return current;
        }
    }

    /// <summary>A type as its own methods see it: <c>List&lt;T&gt;</c> for <c>List&lt;&gt;</c>.</summary>
    public static TypeReference WithOwnParameters(this TypeDefinition type)
    {
        if (!type.HasGenericParameters)
        {
            return type;
        }

        var instance = new GenericInstanceType(type);
        Array.ForEach([.. type.GenericParameters], instance.GenericArguments.Add);
        return instance;
    }

    /// <summary>The types of the instance, if there is one, and of the parameters.</summary>
    public static TypeReference[] ArgumentTypes(this MethodDefinition method)
    {
        TypeReference self = method.DeclaringType.WithOwnParameters();
        IEnumerable<TypeReference> parameters = method.Parameters.Select(parameter => parameter.ParameterType);
        return method.HasThis ? [method.DeclaringType.IsValueType ? new ByReferenceType(self) : self, .. parameters] : [.. parameters];
    }
}
