using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Checking;

/// <summary>
/// Covers the throws that <see cref="NucleusCheck"/> cannot see: those of bounds and overflow checks. They all go through the
/// class library's throw helpers, so each of these first calls <c>before_throw</c>, which panics in the nucleus or a native plug.
/// </summary>
internal static class ThrowTrap
{
    private const string Function = "before_throw";

    public static void Install(ModuleDefinition coreLibrary)
    {
        MethodDefinition[] helpers = [.. coreLibrary.Types.SelectMany(type => type.Methods).Where(IsThrowHelper)];
        MethodDefinition trap = Import(coreLibrary);
        coreLibrary.GetType("System.ThrowHelper").Methods.Add(trap);
        foreach (MethodDefinition helper in helpers)
        {
            helper.Body.Instructions.Insert(0, Instruction.Create(OpCodes.Call, trap));
        }
    }

    // One that may also return is a test on some hot path, and calls one of these in its turn.
    private static bool IsThrowHelper(MethodDefinition method) =>
        method.IsStatic && method.Name.StartsWith("Throw", StringComparison.Ordinal) && method.HasBody
        && method.Body.Instructions.All(instruction => instruction.OpCode.Code != Code.Ret);

    private static MethodDefinition Import(ModuleDefinition coreLibrary)
    {
        var import = new CustomAttribute(coreLibrary.GetType("System.Runtime.RuntimeImportAttribute").Methods.Single(method => method is { IsConstructor: true, Parameters.Count: 2 }));
        import.ConstructorArguments.Add(new(coreLibrary.TypeSystem.String, "*"));
        import.ConstructorArguments.Add(new(coreLibrary.TypeSystem.String, Function));
        return new MethodDefinition(Function, MethodAttributes.Assembly | MethodAttributes.Static, coreLibrary.TypeSystem.Void)
        {
            ImplAttributes = MethodImplAttributes.InternalCall,
            CustomAttributes = { import },
        };
    }
}
