using CosmosKernel.Builder.Metadata;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Checking;

/// <summary>What code that runs beside the collector must not do. Each rule gives its reason as a phrase, or null.</summary>
internal static class NucleusRules
{
    public static string? Check(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Newobj, MethodReference constructor) when constructor.DeclaringType.IsReference() => $"allocates a {constructor.DeclaringType.DisplayName()}",
        (Code.Newarr, TypeReference element) => $"allocates an array of {element.DisplayName()}",
        (Code.Box, TypeReference type) when !FeedsHasFlag(instruction, type) => $"boxes a {type.DisplayName()}",
        (Code.Ldstr, string text) => $"uses the string literal \"{text}\"; write it with u8",
        (Code.Throw or Code.Rethrow, _) => "throws an exception; a broken precondition is a panic here",
        (not Code.Ldtoken, FieldReference field) => Check(field),
        _ => null,
    };

    /// <summary>The objects that could come in by other ways than an instruction.</summary>
    public static string? CheckFrame(MethodDefinition method)
    {
        if (method.Body.ExceptionHandlers.Any(handler => handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter))
        {
            return "catches an exception, which is a managed object";
        }

        TypeReference[] types = [.. method.ArgumentTypes(), method.ReturnType, .. method.Body.Variables.Select(variable => variable.VariableType)];
        return Array.Find(types, HoldsObject) is { } type ? $"has a parameter, result or variable of the managed type {type.FullName}" : null;
    }

    public static string? CheckStaticConstructor(TypeDefinition type) =>
        type.Methods.FirstOrDefault(method => method is { IsConstructor: true, IsStatic: true }) is { } constructor && !StoresOnlyConstants(constructor)
            ? $"needs the lazy static constructor of {type.DisplayName()}; a static field may start only as a constant"
            : null;

    public static string? Check(FieldReference field) =>
        HoldsObject(field.FieldType) ? $"has the reference-typed field {field.DeclaringType.DisplayName()}.{field.Name}"
        : field.Resolve()?.Attribute("System.ThreadStaticAttribute") is not null ? $"has the thread-static field {field.Name}, which lives on the managed heap"
        : null;

    public static bool HoldsObject(TypeReference type) => type.WithoutModifiers() switch
    {
        var reference when reference.IsReference() => true,
        ByReferenceType reference => HoldsObject(reference.ElementType),
        GenericInstanceType generic when generic.GenericArguments.Any(HoldsObject) => true,

        // ldtoken makes one for constant data, and the compiler removes it again.
        { FullName: "System.RuntimeFieldHandle" } => false,
        { MetadataType: MetadataType.ValueType or MetadataType.GenericInstance } value =>
            value.Resolve()?.Fields.Any(field => !field.IsStatic && !field.FieldType.IsByReference && HoldsObject(field.FieldType)) ?? false,
        _ => false,
    };

    public static bool IsHasFlag(object? operand) => operand is MethodReference { Name: "HasFlag", DeclaringType.FullName: "System.Enum" };

    /// <summary>The compiler turns <c>a.HasFlag(b)</c> on a known enum into a bit test, and drops both its boxes.</summary>
    private static bool FeedsHasFlag(Instruction box, TypeReference type)
    {
        if (type.IsGenericParameter)
        {
            return false;
        }

        Instruction? next = box.Next;
        if (IsHasFlag(next?.Operand))
        {
            return true;
        }

        // A branch between the two would make the first box a real one.
        while (next is { OpCode: { Code: not Code.Box, FlowControl: FlowControl.Next or FlowControl.Call } })
        {
            next = next.Next;
        }

        return next?.Operand is TypeReference other && other.FullName == type.FullName && IsHasFlag(next.Next?.Operand);
    }

    /// <summary>ILCompiler runs such a constructor while it compiles, so nothing is left to be lazy.</summary>
    private static bool StoresOnlyConstants(MethodDefinition constructor) => constructor.Body.Instructions.All(instruction => instruction.OpCode.Code switch
    {
        Code.Stsfld or Code.Ldsflda => ((FieldReference)instruction.Operand).Resolve()?.DeclaringType == constructor.DeclaringType,
        Code.Nop or Code.Ret or Code.Initobj or Code.Conv_I or Code.Conv_U or Code.Conv_I8 or Code.Conv_U8 => true,
        _ => instruction.OpCode.Name.StartsWith("ldc.", StringComparison.Ordinal),
    });
}
