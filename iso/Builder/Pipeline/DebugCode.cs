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
    private const string OurPrefix = "CosmosKernel.";

    /// <param name="assemblies">The kernel's.</param>
    /// <param name="noteChange">Has a changed module saved.</param>
    public static void Mark(AssemblySet assemblies, Action<ModuleDefinition, string> noteChange)
    {
        IEnumerable<ModuleDefinition> users = assemblies.Own.Where((module, position) => position == 0 || !IsOurLibrary(module));
        foreach (ModuleDefinition module in users.Where(IsUnoptimized))
        {
            foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
            {
                method.AggressiveInlining = false;
                method.NoInlining = true;
                method.NoOptimization = true;
            }

            noteChange(module, nameof(DebugCode));
        }
    }

    /// <summary>Parts of them run before the runtime does, which only optimized code can.</summary>
    private static bool IsOurLibrary(ModuleDefinition module) => module.Assembly.Name.Name.StartsWith(OurPrefix, StringComparison.Ordinal);

    private static bool IsUnoptimized(ModuleDefinition module) => module.Assembly.CustomAttributes.Any(attribute =>
        attribute.AttributeType.FullName == typeof(DebuggableAttribute).FullName
        && attribute.ConstructorArguments is [{ Value: int modes }]
        && ((DebuggableAttribute.DebuggingModes)modes).HasFlag(DebuggableAttribute.DebuggingModes.DisableOptimizations));
}
