using System.Diagnostics;
using CosmosKernel.Builder.Metadata;
using Mono.Cecil;

namespace CosmosKernel.Builder.Pipeline;

/// <summary>
/// Keeps the lines and variables of assemblies that were compiled without optimization, as a user's are in a Debug build.
/// ILCompiler optimizes either everything or nothing, and the nucleus needs it to; but it obeys a mark on each method.
/// </summary>
internal static class DebugCode
{
    /// <param name="assemblies">The kernel's.</param>
    /// <param name="inNucleus">Stay optimized, as the nucleus check assumes.</param>
    /// <param name="noteChange">Has a changed module saved.</param>
    public static void Mark(
        AssemblySet assemblies, IReadOnlyCollection<MethodDefinition> inNucleus, Action<ModuleDefinition, string> noteChange)
    {
        // Parts of our libraries run before the runtime does, which only optimized code can.
        IEnumerable<ModuleDefinition> users = assemblies.Own.Where(module => !assemblies.IsOurs(module.Assembly.Name.Name));
        foreach (ModuleDefinition module in users.Where(IsUnoptimized))
        {
            IEnumerable<MethodDefinition> methods = module.GetTypes().SelectMany(type => type.Methods);
            foreach (MethodDefinition method in methods.Where(method => method.HasBody && !inNucleus.Contains(method)))
            {
                method.AggressiveInlining = false;
                method.NoInlining = true;
                method.NoOptimization = true;
            }

            noteChange(module, nameof(DebugCode));
        }
    }

    private static bool IsUnoptimized(ModuleDefinition module) => module.Assembly.CustomAttributes.Any(attribute =>
        attribute.AttributeType.FullName == typeof(DebuggableAttribute).FullName
        && attribute.ConstructorArguments is [{ Value: int modes }]
        && ((DebuggableAttribute.DebuggingModes)modes).HasFlag(DebuggableAttribute.DebuggingModes.DisableOptimizations));
}
