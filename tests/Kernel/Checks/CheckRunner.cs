using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace CosmosKernel.Tests.Kernel.Checks;

internal static class CheckRunner
{
    private const string Namespace = "CosmosKernel.Tests.Kernel.";

    /// <summary>Runs the check that is named Area.Class.Method. The last line that it returns is the verdict.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The whole assembly is rooted.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The whole assembly is rooted.")]
    public static string Run(string name)
    {
        int dot = name.LastIndexOf('.');
        MethodInfo check = dot < 0 ? null : typeof(CheckRunner).Assembly.GetType(Namespace + name[..dot])?.GetMethod(name[(dot + 1)..]);
        if (check?.IsDefined(typeof(CheckAttribute)) != true)
        {
            return $"There is no check {name}.";
        }

        try
        {
            (check.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null) as Task)?.GetAwaiter().GetResult();
            return "passed";
        }
        catch (Exception failure)
        {
            return $"{failure}\nfailed";
        }
    }
}
