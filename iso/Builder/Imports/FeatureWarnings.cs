using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace CosmosKernel.Builder.Imports;

/// <summary>Tells the user, once for each feature or native library, where their own code first asks for one that will throw.</summary>
/// <param name="unbound">The imports that throw, and that the project has not declared unsupported.</param>
/// <param name="unsupported">The project's <c>UnsupportedImport</c> items.</param>
/// <param name="plugged">The methods that plugs have replaced.</param>
internal sealed class FeatureWarnings(
    IReadOnlyList<NativeImport> unbound, IReadOnlyCollection<string> unsupported, IEnumerable<MethodDefinition> plugged)
{
    private readonly Feature[] _missing = [.. Feature.All.Where(feature => unbound.Any(import => import.Function == feature.Witness))];
    private readonly HashSet<string> _plugged = [.. plugged.Select(method => method.FullName)];

    public IEnumerable<BuildError> Find(IReadOnlyList<ModuleDefinition> users)
    {
        var calls = new UserCalls(users);
        var reported = new HashSet<string>();
        foreach ((MethodDefinition caller, Instruction call, MethodReference callee) in calls.Walk())
        {
            MethodDefinition? own = calls.Definition(callee);

            // The stub that [LibraryImport] generates is reported where it is called.
            if (IsGeneratedStub(caller) || (own is null ? DescribeFeature(callee) : DescribeImport(own)) is not var (missing, message))
            {
                continue;
            }

            if (reported.Add(missing))
            {
                yield return new BuildError(ErrorCode.FeatureMissing, message, caller.Location(call));
            }
        }
    }

    private static bool IsGeneratedStub(MethodDefinition method) =>
        method.HasBody && method.Attribute("System.Runtime.InteropServices.LibraryImportAttribute") is not null;

    private (string Missing, string Message)? DescribeFeature(MethodReference callee)
    {
        string signature = callee.GetElementMethod().FullName;
        if (Array.Find(_missing, feature => feature.IsUsedBy(signature)) is not { } used
            || _plugged.Contains(signature)
            || unsupported.Contains(callee.DeclaringType.Scope.Name))
        {
            return null;
        }

        string member = callee.Name == ".ctor" ? callee.DeclaringType.DisplayName() : callee.DisplayName();
        return (used.Name, $"{member} needs {used.Name}, which CosmosKernel lacks. It will throw at run time.");
    }

    private (string Missing, string Message)? DescribeImport(MethodDefinition callee)
    {
        MethodDefinition? method = !IsGeneratedStub(callee) ? callee : callee.Body.Instructions
            .Select(instruction => instruction.Operand)
            .OfType<MethodDefinition>()
            .FirstOrDefault(inner => inner.IsPInvokeImpl);
        int? token = method?.MetadataToken.ToInt32();
        if (unbound.FirstOrDefault(each => each.Token == token && each.Assembly == callee.AssemblyName()) is not { } import
            || LibraryNames.IsForeign(import.Library))
        {
            return null;
        }

        string name = callee.DisplayName();
        if (LibraryNames.IsC(import.Library) || LibraryNames.IsClassLibrary(import.Library) || import.Library == LibraryNames.Linked)
        {
            return (import.Function, $"{name} needs '{import.Function}' of {import.Library}, which CosmosKernel lacks. "
                + "It will throw at run time.");
        }

        return (import.Library, $"{name} needs the native library '{import.Library}', and will throw DllNotFoundException. "
            + $"Link it in as a NativeLibrary item, or accept that with <UnsupportedImport Include=\"{import.Library}\" />.");
    }
}
