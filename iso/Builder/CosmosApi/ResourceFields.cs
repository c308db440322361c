using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.CosmosApi;

/// <summary>Makes the static constructor of a class start by loading its <c>[ManifestResourceStream]</c> fields.</summary>
internal static class ResourceFields
{
    public const string Attribute = "IL2CPU.API.Attribs.ManifestResourceStreamAttribute";

    private const MethodAttributes StaticConstructor =
        MethodAttributes.Private | MethodAttributes.Static | MethodAttributes.HideBySig | MethodAttributes.SpecialName | MethodAttributes.RTSpecialName;

    public static void Fill(ModuleDefinition module, MethodDefinition readResource)
    {
        List<BuildError> errors = [];
        foreach (FieldDefinition field in module.GetTypes().SelectMany(type => type.Fields).Where(field => field.Attribute(Attribute) is not null))
        {
            string? name = field.Attribute(Attribute)?.Named("ResourceName") as string;
            string[] resources = [.. module.Resources.Select(resource => resource.Name)];
            string? problem = !field.IsStatic || field.FieldType.FullName != "System.Byte[]" || field.DeclaringType.HasGenericParameters
                ? "must be a static byte[] in a class that is not generic"
                : !resources.Contains(name) ? $"names '{name}', which is no EmbeddedResource of its project. There are: {string.Join(", ", resources.DefaultIfEmpty("none"))}"
                : null;
            if (problem is null)
            {
                Load(field, name!, module.ImportReference(readResource));
            }
            else
            {
                errors.Add(new BuildError(ErrorCode.BadResourceField, $"[ManifestResourceStream] {field.DeclaringType.DisplayName()}.{field.Name} {problem}.", field.DeclaringType.Location()));
            }
        }

        BuildException.ThrowIfAny(errors);
    }

    private static void Load(FieldDefinition field, string name, MethodReference readResource)
    {
        TypeDefinition type = field.DeclaringType;
        if (type.Methods.FirstOrDefault(method => method is { IsConstructor: true, IsStatic: true }) is not { } constructor)
        {
            type.Methods.Add(constructor = new MethodDefinition(".cctor", StaticConstructor, type.Module.TypeSystem.Void));
            constructor.Body.GetILProcessor().Emit(OpCodes.Ret);
        }

        ILProcessor il = constructor.Body.GetILProcessor();
        Instruction first = il.Body.Instructions[0];
        Instruction[] loading = [il.Create(OpCodes.Ldtoken, type), il.Create(OpCodes.Ldstr, name), il.Create(OpCodes.Call, readResource), il.Create(OpCodes.Stsfld, field)];
        Array.ForEach(loading, instruction => il.InsertBefore(first, instruction));
    }
}
