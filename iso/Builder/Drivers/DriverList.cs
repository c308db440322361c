using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Drivers;

/// <summary>
/// Finds the classes marked <c>[Driver]</c>, and writes the body of the kit's <c>LinkedDrivers.AddAll</c>, which is all that links them.
/// A kernel's own drivers and those of its packages come first, so that they are asked before ours.
/// </summary>
internal static class DriverList
{
    public const string Kit = "CosmosKernel.Devices";

    private const string BuiltIn = "CosmosKernel.Drivers";
    private const string DriverClass = $"{Kit}.Driver";
    private const string DriverAttribute = $"{Kit}.DriverAttribute";
    private const string WithoutAttribute = $"{Kit}.WithoutDriverAttribute";

    /// <param name="assemblies">The kernel's. A program has no kit, and is left alone.</param>
    /// <param name="noteChange">Is told the module that was changed, and all else that decided how.</param>
    public static void Write(AssemblySet assemblies, Action<ModuleDefinition, string> noteChange)
    {
        if (assemblies.Find(Kit) is not { } kit)
        {
            return;
        }

        List<(string Name, TypeDefinition Type)> drivers = Choose(assemblies);
        TypeDefinition list = kit.GetType($"{Kit}.LinkedDrivers");
        MethodDefinition add = list.Methods.Single(method => method.Name == "Add");
        MethodDefinition addAll = list.Methods.Single(method => method.Name == "AddAll");
        addAll.Body = new MethodBody(addAll);
        ILProcessor il = addAll.Body.GetILProcessor();
        foreach ((string name, TypeDefinition type) in drivers)
        {
            MethodDefinition create = WriteFactory(type, kit.GetType(DriverClass), $"Create{list.Methods.Count}");
            list.Methods.Add(create);
            il.Emit(OpCodes.Ldstr, name);
            il.Emit(OpCodes.Ldftn, create);
            il.Emit(OpCodes.Call, add);
        }

        il.Emit(OpCodes.Ret);
        noteChange(kit, string.Join(' ', drivers.Select(driver => $"{driver.Name}={driver.Type.FullName},{driver.Type.Module.Assembly}")));
    }

    public static IEnumerable<ModuleDefinition> UsersOfKit(AssemblySet assemblies) =>
        assemblies.Own.Where(module => module.AssemblyReferences.Any(reference => reference.Name == Kit));

    public static List<(string Name, TypeDefinition Type)> Choose(AssemblySet assemblies)
    {
        List<BuildError> errors = [];
        List<(string Name, TypeDefinition Type)> drivers = [];
        foreach (TypeDefinition type in UsersOfKit(assemblies).OrderBy(IsBuiltIn).SelectMany(module => module.GetTypes()))
        {
            if (type.Attribute(DriverAttribute) is not { } attribute)
            {
                continue;
            }

            drivers.Add((NameIn(attribute), type));
            if (FindFault(type, NameIn(attribute)) is { } fault)
            {
                errors.Add(new BuildError(ErrorCode.BadInput, $"[Driver] {type.DisplayName()} {fault}.", type.Location()));
            }
        }

        string[] names = [.. drivers.Select(driver => driver.Name)];
        IEnumerable<CustomAttribute> attributes = assemblies.Own.First().Assembly.CustomAttributes;
        string[] unwanted = [.. attributes.Where(attribute => attribute.AttributeType.FullName == WithoutAttribute).Select(NameIn)];
        foreach (string name in unwanted.Except(names))
        {
            string message = $"[WithoutDriver] names '{name}', which is no driver. There are: {string.Join(", ", names)}.";
            errors.Add(new BuildError(ErrorCode.BadInput, message));
        }

        BuildException.ThrowIfAny(errors);
        return drivers.FindAll(driver => !unwanted.Contains(driver.Name));
    }

    private static bool IsBuiltIn(ModuleDefinition module) => module.Assembly.Name.Name == BuiltIn;

    private static string NameIn(CustomAttribute attribute) => attribute.ConstructorArguments[0].Value as string ?? "";

    private static string? FindFault(TypeDefinition type, string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return "has an empty name";
        }

        if (!type.Ancestors().Any(ancestor => ancestor.FullName == DriverClass))
        {
            return "must derive from PciDriver, AcpiDriver, LegacyDriver or FileSystemDriver";
        }

        bool canBeMade = !type.IsAbstract && !type.HasGenericParameters && ConstructorOf(type) is not null;
        return canBeMade ? null : "needs a constructor without parameters, and must be neither abstract nor generic";
    }

    private static MethodDefinition? ConstructorOf(TypeDefinition type) =>
        type.Methods.FirstOrDefault(method => method is { IsConstructor: true, IsStatic: false, HasParameters: false });

    /// <summary>A method of its own for each constructor lets the kit go on when one throws.</summary>
    private static MethodDefinition WriteFactory(TypeDefinition type, TypeDefinition driverClass, string name)
    {
        var factory = new MethodDefinition(name, MethodAttributes.Private | MethodAttributes.Static, driverClass);
        ILProcessor il = factory.Body.GetILProcessor();
        il.Emit(OpCodes.Newobj, driverClass.Module.ImportReference(ConstructorOf(type)));
        il.Emit(OpCodes.Ret);
        return factory;
    }
}
