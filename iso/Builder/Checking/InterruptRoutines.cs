using CosmosKernel.Builder.Drivers;
using Mono.Cecil;

namespace CosmosKernel.Builder.Checking;

/// <summary>Finds the drivers' code that the nucleus calls: the structs that implement the kit's <c>IInterruptRoutine</c>.</summary>
internal static class InterruptRoutines
{
    private const string Contract = $"{DriverList.Kit}.IInterruptRoutine`1";

    public static IEnumerable<TypeDefinition> In(ModuleDefinition module) =>
        module.GetTypes().Where(type => type.IsValueType && type.Interfaces.Any(each => IsContract(each.InterfaceType)));

    /// <summary>The prologue and the epilogue. They may also be the defaults of an interface in between.</summary>
    public static IEnumerable<MethodDefinition> EntriesOf(TypeDefinition routine) =>
        routine.Interfaces.Select(each => each.InterfaceType.Resolve()).OfType<TypeDefinition>().Prepend(routine)
            .SelectMany(type => type.Methods)
            .Where(method => method.Overrides.Any(overridden => IsContract(overridden.DeclaringType)));

    private static bool IsContract(TypeReference type) => type.GetElementType().FullName == Contract;
}
