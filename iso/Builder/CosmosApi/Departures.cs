using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.CosmosApi;

/// <summary>Sends a module's uses of the class library to the members that behave as Cosmos's do, in the library's <c>[Departure]</c> classes.</summary>
internal sealed class Departures
{
    private const string Attribute = "CosmosKernel.Compatibility.Departures.DepartureAttribute";

    private readonly Dictionary<string, MemberReference> _replacements = [];

    public Departures(ModuleDefinition library)
    {
        foreach (TypeDefinition type in library.Types)
        {
            foreach (CustomAttribute departure in type.CustomAttributes.Where(attribute => attribute.AttributeType.FullName == Attribute))
            {
                var target = (TypeReference)departure.ConstructorArguments[0].Value;
                foreach (MethodDefinition method in type.Methods.Where(method => method.IsPublic && (method.Name != "Ctor" || method.ReturnType.FullName == target.FullName)))
                {
                    _replacements[Key(target, method.Name, method.Parameters.Select(parameter => parameter.ParameterType))] = method;
                }

                foreach (FieldDefinition field in type.Fields.Where(field => field.IsPublic))
                {
                    _replacements[Key(target, field.Name, [])] = field;
                }
            }
        }
    }

    public void Redirect(ModuleDefinition module)
    {
        IEnumerable<MethodDefinition> methods = module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);
        foreach (Instruction instruction in methods.SelectMany(method => method.Body.Instructions))
        {
            // Each new instruction is as long as the old, so no branch changes.
            switch (KeyOf(instruction) is { } key ? _replacements.GetValueOrDefault(key) : null)
            {
                case MethodReference method:
                    (instruction.OpCode, instruction.Operand) = (instruction.OpCode == OpCodes.Ldftn ? OpCodes.Ldftn : OpCodes.Call, module.ImportReference(method));
                    break;
                case FieldReference field:
                    instruction.Operand = module.ImportReference(field);
                    break;
            }
        }
    }

    private static string? KeyOf(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Ldsfld or Code.Ldsflda, FieldReference field) => Key(field.DeclaringType, field.Name, []),
        (Code.Newobj, MethodReference method) => Key(method.DeclaringType, "Ctor", ParametersOf(method)),
        (Code.Call or Code.Ldftn, MethodReference { HasThis: false } method) => Key(method.DeclaringType, method.Name, ParametersOf(method)),
        (Code.Call or Code.Callvirt, MethodReference method) when instruction.Previous?.OpCode != OpCodes.Constrained =>
            Key(method.DeclaringType, method.Name, [method.DeclaringType, .. ParametersOf(method)]),
        _ => null,
    };

    private static IEnumerable<TypeReference> ParametersOf(MethodReference method) => method.Parameters.Select(parameter => parameter.ParameterType);

    private static string Key(TypeReference owner, string name, IEnumerable<TypeReference> parameters) =>
        $"{owner.FullName}::{name}({string.Join(',', parameters.Select(parameter => parameter.FullName))})";
}
