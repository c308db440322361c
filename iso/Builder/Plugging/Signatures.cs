using CosmosKernel.Builder.Metadata;
using Mono.Cecil;

namespace CosmosKernel.Builder.Plugging;

/// <summary>Writes members the way a plug would declare them.</summary>
internal static class Signatures
{
    private static readonly Dictionary<MetadataType, string> Keywords = new()
    {
        [MetadataType.Void] = "void",
        [MetadataType.Boolean] = "bool",
        [MetadataType.Char] = "char",
        [MetadataType.SByte] = "sbyte",
        [MetadataType.Byte] = "byte",
        [MetadataType.Int16] = "short",
        [MetadataType.UInt16] = "ushort",
        [MetadataType.Int32] = "int",
        [MetadataType.UInt32] = "uint",
        [MetadataType.Int64] = "long",
        [MetadataType.UInt64] = "ulong",
        [MetadataType.IntPtr] = "nint",
        [MetadataType.UIntPtr] = "nuint",
        [MetadataType.Single] = "float",
        [MetadataType.Double] = "double",
        [MetadataType.String] = "string",
        [MetadataType.Object] = "object",
    };

    public static string List(IEnumerable<MethodDefinition> methods) => string.Join("; ", methods.Select(Of).DefaultIfEmpty("none"));

    public static string Of(MethodDefinition method)
    {
        IEnumerable<string> names = method.Parameters.Select(parameter => parameter.Name);
        IEnumerable<string> parameters = method.ArgumentTypes().Zip(method.HasThis ? names.Prepend("aThis") : names, (type, name) => $"{Of(type)} {name}");
        string name = !method.IsConstructor ? method.Name : method.IsStatic ? "Cctor" : "Ctor";
        return $"{(method.IsAbstract ? "abstract " : "")}{Of(method.ReturnType)} {name}{Arguments(method.GenericParameters)}({string.Join(", ", parameters)})";
    }

    public static string Of(FieldDefinition field) => $"{Of(field.FieldType)} {field.Name}";

    public static string Of(TypeReference type) => type.WithoutModifiers() switch
    {
        ByReferenceType reference => $"ref {Of(reference.ElementType)}",
        PointerType pointer => $"{Of(pointer.ElementType)}*",
        ArrayType array => $"{Of(array.ElementType)}[{new string(',', array.Rank - 1)}]",
        GenericInstanceType generic => generic.Name.Split('`')[0] + Arguments(generic.GenericArguments),
        var plain => Keywords.GetValueOrDefault(plain.MetadataType, plain.Name),
    };

    private static string Arguments(IEnumerable<TypeReference> types) => types.Any() ? $"<{string.Join(", ", types.Select(Of))}>" : "";
}
